package dev.blz.worker.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.crawl.notes.SourceNotes;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.FailedSync;
import dev.blz.library.store.Library;
import dev.blz.library.write.LibraryWriter;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.worker.jobs.JobControl.ScheduleEntry;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.SyncWorkflow;
import io.grpc.Status;
import io.temporal.api.enums.v1.ScheduleOverlapPolicy;
import io.temporal.client.schedules.Schedule;
import io.temporal.client.schedules.ScheduleActionStartWorkflow;
import io.temporal.client.schedules.ScheduleAlreadyRunningException;
import io.temporal.client.schedules.ScheduleClient;
import io.temporal.client.schedules.ScheduleHandle;
import io.temporal.client.schedules.ScheduleOptions;
import io.temporal.client.schedules.SchedulePolicy;
import io.temporal.client.schedules.ScheduleState;
import io.temporal.client.schedules.ScheduleUpdate;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Mirrors each source's schedule in a Temporal Schedule. The library is the source of truth. */
public final class Schedules {
  /** After the machine has slept, the first missed run starts and the others are skipped. */
  private static final SchedulePolicy ONE_CATCH_UP =
      SchedulePolicy.newBuilder()
          .setOverlap(ScheduleOverlapPolicy.SCHEDULE_OVERLAP_POLICY_SKIP)
          .setCatchupWindow(Duration.ofDays(365))
          .build();

  private final Optional<ScheduleClient> client;
  private final JobWorkflows workflows;
  private final LibraryWriter writer;
  private final Settings settings;

  Schedules(
      TemporalConnection temporal,
      JobWorkflows workflows,
      LibraryWriter writer,
      Settings settings) {
    this.client = temporal.schedules();
    this.workflows = workflows;
    this.writer = writer;
    this.settings = settings;
  }

  /** The schedules as written, by alias. A source that cannot be read has none. */
  public static Map<String, String> recordedIn(Library library) {
    Map<String, String> schedules = new TreeMap<>();
    for (String alias : library.aliases()) {
      try {
        recordedFor(library, alias).ifPresent(schedule -> schedules.put(alias, schedule));
      } catch (BlzException damaged) {
        // `blz doctor` reports it.
      }
    }
    return schedules;
  }

  private static Optional<String> recordedFor(Library library, String alias) {
    return library.find(alias).map(source -> source.facts().schedule());
  }

  /** The variables of the command that set a source's schedule, or else the worker's own. */
  static Map<String, String> environmentOf(Library library, String alias, Settings worker) {
    return library
        .find(alias)
        .flatMap(source -> new SourceNotes(source).scheduleEnvironment())
        .orElse(worker.environment());
  }

  /** Has the server check a schedule, by creating a paused copy of it and deleting that. */
  void validate(String schedule, Map<String, String> environment) {
    String id = "blz-trial-" + UUID.randomUUID();
    Schedule paused =
        Schedule.newBuilder(build("trial", schedule, environment))
            .setState(ScheduleState.newBuilder().setPaused(true).build())
            .build();
    try {
      server().createSchedule(id, paused, ScheduleOptions.newBuilder().build()).delete();
    } catch (RuntimeException e) {
      Status status = Status.fromThrowable(e);
      throw status.getCode() == Status.Code.INVALID_ARGUMENT
          ? ScheduleParser.invalid(schedule, String.valueOf(status.getDescription()))
          : e;
    }
  }

  /** {@code environment} is the caller's, or null if the caller sent none. */
  void set(String alias, @Nullable String schedule, @Nullable Map<String, String> environment) {
    String name = writer.library().get(alias).alias();
    if (schedule == null) {
      delete(name);
    } else {
      validate(schedule, requireNonNullElse(environment, settings.environment()));
    }
    new SourceNotes(writer.library(), name)
        .saveScheduleEnvironment(schedule == null ? null : environment);
    writer.update(name, facts -> facts.withSchedule(schedule));
    apply(name);
  }

  /** Creates or updates the source's Temporal Schedule, if the library has one for it. */
  void apply(String alias) {
    Optional<Schedule> wanted =
        recordedFor(writer.library(), alias).map(text -> build(alias, text));
    if (wanted.isPresent() && client.isPresent() && !create(alias, wanted.get())) {
      server().getHandle(id(alias)).update(current -> new ScheduleUpdate(wanted.get()));
    }
  }

  /** Creates the Schedules that the server lacks. Updating the others would drop missed runs. */
  void restore() {
    if (client.isPresent()) {
      recordedIn(writer.library()).forEach(this::restore);
    }
  }

  /** An earlier release made one calendar of a cron expression that means either of two. */
  private void restore(String alias, String text) {
    Schedule wanted = build(alias, text);
    if (!create(alias, wanted)
        && ScheduleParser.hasDayAndWeekday(text)
        && server().getHandle(id(alias)).describe().getSchedule().getSpec().getCalendars().size()
            < 2) {
      apply(alias);
    }
  }

  void delete(String alias) {
    var unused =
        ifExists(
            alias,
            schedule -> {
              schedule.delete();
              return true;
            });
  }

  private <T> Optional<T> ifExists(String alias, Function<ScheduleHandle, T> call) {
    try {
      return client.map(server -> call.apply(server.getHandle(id(alias))));
    } catch (RuntimeException e) {
      if (Status.fromThrowable(e).getCode() != Status.Code.NOT_FOUND) {
        throw e;
      }
      return Optional.empty();
    }
  }

  List<ScheduleEntry> list() {
    return recordedIn(writer.library()).entrySet().stream()
        .map(entry -> describe(entry.getKey(), entry.getValue()))
        .toList();
  }

  private ScheduleEntry describe(String alias, String text) {
    String zone = build(alias, text).getSpec().getTimeZoneName();
    FailedSync failed =
        new Catalog(writer.library(), Clock.systemUTC()).failedSync(alias).orElse(null);
    return new ScheduleEntry(alias, text, nextRun(alias), zone, failed);
  }

  private @Nullable Instant nextRun(String alias) {
    return ifExists(alias, schedule -> schedule.describe().getInfo().getNextActionTimes())
        .flatMap(times -> times.stream().findFirst())
        .orElse(null);
  }

  private boolean create(String alias, Schedule schedule) {
    try {
      var unused =
          server().createSchedule(id(alias), schedule, ScheduleOptions.newBuilder().build());
      return true;
    } catch (ScheduleAlreadyRunningException exists) {
      return false;
    }
  }

  private Schedule build(String alias, String schedule) {
    return build(alias, schedule, environmentOf(writer.library(), alias, settings));
  }

  private Schedule build(String alias, String schedule, Map<String, String> environment) {
    var options =
        workflows.jobOptions(id(alias), JobKind.SYNC, alias, "On the schedule `" + schedule + "`");
    var state = JobState.start(null, alias, workflows.placement(settings), JobState.Signals.NONE);
    var action =
        ScheduleActionStartWorkflow.newBuilder()
            .setWorkflowType(SyncWorkflow.class)
            .setOptions(options)
            .setArguments(state)
            .build();
    return Schedule.newBuilder()
        .setAction(action)
        .setSpec(ScheduleParser.parse(schedule, environment))
        .setPolicy(ONE_CATCH_UP)
        .build();
  }

  private String id(String alias) {
    return "blz-sync-" + alias + "-" + writer.id();
  }

  private ScheduleClient server() {
    String message = "The in-process engine has no schedules.";
    return client.orElseThrow(
        () -> new BlzException(ErrorCode.USAGE, message, "Use the local or the remote engine."));
  }
}
