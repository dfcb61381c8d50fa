package dev.blz.worker.jobs;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.activities.crawl.publish.SourceOwnership;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.Progress;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.source.Alias;
import dev.blz.library.source.Strategy;
import dev.blz.library.store.Source;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.workflows.contract.TaskQueues;
import io.temporal.api.enums.v1.TaskQueueType;
import io.temporal.api.taskqueue.v1.TaskQueue;
import io.temporal.api.workflowservice.v1.DescribeTaskQueueRequest;
import io.temporal.api.workflowservice.v1.GetSystemInfoRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What commands can ask of the worker, put together from its parts. */
final class JobService implements JobControl {
  private final Workshop workshop;
  private final SourceOwnership tenure;
  private final Supplier<Running> running;

  JobService(Workshop workshop, SourceOwnership tenure, Supplier<Running> running) {
    this.workshop = workshop;
    this.tenure = tenure;
    this.running = running;
  }

  @Override
  public JobReport start(JobSpec order, boolean replace) {
    return running.get().intake().crawl(order, replace).report();
  }

  @Override
  public JobReport sync(String alias, SyncRequest request) {
    return running.get().intake().sync(alias, request, List.of()).report();
  }

  @Override
  public JobReport push(String alias, SyncRequest request) {
    return running.get().intake().push(alias, request).report();
  }

  @Override
  public JobReport embed(String alias, Map<String, String> environment) {
    Source source = workshop.library().get(alias);
    return running
        .get()
        .intake()
        .open(JobSpec.embed(source.alias(), source.facts().recipe(), environment))
        .report();
  }

  @Override
  public JobReport customize(String job, Choice choice) {
    return steer(job, (helm, found) -> helm.customize(found, choice));
  }

  @Override
  public JobReport approve(String job, Choice choice) {
    return steer(job, (helm, found) -> helm.approve(found, choice));
  }

  @Override
  public JobReport decline(String job) {
    return steer(job, JobSignaller::decline);
  }

  @Override
  public JobReport pause(String job, boolean atOnce) {
    return steer(job, (helm, found) -> helm.pause(found, atOnce));
  }

  @Override
  public Resumed resume(String job, Map<String, String> environment, @Nullable Integer maxCredits) {
    Progress from = workshop.jobs().get(job).report().progress();
    return new Resumed(
        steer(job, (helm, found) -> helm.resume(found, environment, maxCredits)),
        new Resumed.From(from.pagesCrawled(), from.remaining()));
  }

  @Override
  public Cancelled cancel(String job, boolean discard) {
    JobReport report = steer(job, (helm, found) -> helm.cancel(found, discard));
    return new Cancelled(report, report.progress().pagesIndexed());
  }

  @Override
  public Prioritized prioritize(
      @Nullable String job, List<String> paths, Map<String, String> environment) {
    Optional<Job> open = job == null ? Optional.of(onlyOpenJob()) : openJobCalled(job);
    if (open.isPresent()) {
      List<String> crawled = running.get().helm().prioritize(open.get(), paths);
      if (open.get().report().status().isOpen()) {
        return new Prioritized(
            open.get().report(),
            paths.stream().filter(path -> !crawled.contains(path)).toList(),
            crawled,
            false);
      }
    }
    String alias =
        open.or(() -> workshop.jobs().find(requireNonNull(job)))
            .map(Job::alias)
            .orElseGet(() -> requireNonNull(job));
    Source source = workshop.library().get(alias);
    if (source.facts().strategy() == Strategy.FULL || source.facts().strategy() == Strategy.FILES) {
      throw JobSignaller.readWhole(source.alias());
    }
    SyncRequest request = new SyncRequest(SyncMode.PAGES, Preapproval.NONE, List.of(), environment);
    return new Prioritized(
        running.get().intake().sync(alias, request, paths).report(), paths, List.of(), true);
  }

  private Optional<Job> openJobCalled(String name) {
    String alias = workshop.jobs().find(name).map(Job::alias).orElse(Alias.spelling(name));
    List<Job> open =
        running.get().intake().openJobsOf(alias).stream().filter(JobService::storesPages).toList();
    return open.stream()
        .filter(job -> job.id().equals(name))
        .findFirst()
        .or(() -> open.stream().findFirst());
  }

  private static boolean storesPages(Job job) {
    return job.order().kind() != JobKind.EMBED && job.order().sync() != SyncMode.CHECK;
  }

  private Job onlyOpenJob() {
    List<Job> open = workshop.jobs().open().stream().filter(JobService::storesPages).toList();
    List<Job> crawling =
        open.stream().filter(job -> job.report().status() == JobStatus.CRAWLING).toList();
    List<Job> meant = crawling.isEmpty() ? open : crawling;
    if (meant.size() != 1) {
      throw new BlzException(
          meant.isEmpty() ? ErrorCode.NOT_FOUND : ErrorCode.USAGE,
          meant.isEmpty() ? "No job is running." : "Several jobs are open.",
          "Name a job or a source with --job.");
    }
    return meant.get(0);
  }

  @Override
  public List<String> cleanUp() {
    List<String> finished =
        workshop.jobs().store().list().stream()
            .filter(report -> !report.status().isOpen())
            .map(JobReport::jobId)
            .toList();
    finished.forEach(this::forget);
    return finished;
  }

  @Override
  public void forget(String job) {
    workshop
        .jobs()
        .find(job)
        .filter(found -> !found.report().status().isOpen())
        .ifPresent(tenure::delete);
  }

  @Override
  public void remove(String alias) {
    String name = Alias.normalize(alias);
    Running parts = running.get();
    parts.schedules().delete(name);
    parts.intake().openJobsOf(name).forEach(job -> parts.helm().cancel(job, true));
    if (!parts.intake().openJobsOf(name).isEmpty()) {
      throw new BlzException(
          ErrorCode.FAILED,
          "A job of '" + name + "' is still ending, so nothing was removed.",
          "Try again in a moment.");
    }
    workshop.jobs().store().of(name).forEach(report -> forget(report.jobId()));
    workshop.writer().remove(name);
  }

  @Override
  public void setSchedule(String alias, @Nullable String schedule) {
    running.get().schedules().set(alias, schedule);
  }

  @Override
  public List<ScheduleEntry> schedules() {
    return running.get().schedules().list();
  }

  @Override
  public void rebuildIndex(String alias) {
    workshop.writer().rebuildIndex(alias);
  }

  @Override
  public TemporalHealth temporalHealth() {
    TemporalConnection temporal = running.get().temporal();
    var server = temporal.service().blockingStub().withDeadlineAfter(5, TimeUnit.SECONDS);
    String version =
        server.getSystemInfo(GetSystemInfoRequest.getDefaultInstance()).getServerVersion();
    if (temporal.engine() == Engine.IN_PROCESS) {
      return new TemporalHealth("in-process", null);
    }
    var scrapes =
        DescribeTaskQueueRequest.newBuilder()
            .setNamespace(temporal.namespace())
            .setTaskQueue(
                TaskQueue.newBuilder().setName(TaskQueues.scrapes(workshop.writer().id())))
            .setTaskQueueType(TaskQueueType.TASK_QUEUE_TYPE_ACTIVITY)
            .build();
    return new TemporalHealth(
        "%s server %s at %s"
            .formatted(temporal.engine(), version, temporal.service().getOptions().getTarget()),
        server.describeTaskQueue(scrapes).getPollersCount());
  }

  private JobReport steer(String job, BiConsumer<JobSignaller, Job> action) {
    JobSignaller helm = running.get().helm();
    Job found = workshop.jobs().get(job);
    action.accept(helm, found);
    return found.report();
  }
}
