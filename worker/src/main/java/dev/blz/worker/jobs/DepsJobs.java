package dev.blz.worker.jobs;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSettings;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.activities.crawl.temporal.ActivityRunner;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.sources.OriginReader;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.workflows.contract.DepsActivities;
import dev.blz.workflows.contract.DepsWorkflow;
import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobState;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import okhttp3.Request;
import org.jspecify.annotations.Nullable;

/** Starts the workflow that adds a project's dependencies, and carries out its activities. */
record DepsJobs(
    Home home,
    Jobs jobs,
    JobWorkflows workflows,
    JobSignaller signaller,
    TemporalConnection temporal,
    ActivityRunner runner)
    implements DepsControl, DepsActivities {
  private static final Pattern ID = Pattern.compile("deps_[0-9a-f]{12}");

  @Override
  public synchronized String start(Request request) {
    // A workflow that was terminated, or lost with an in-process engine, has left its file behind.
    AtomicFiles.retainChildren(folder(), file -> isRunning(file.getFileName().toString()));
    String id = "deps_" + UUID.randomUUID().toString().replace("-", "").substring(0, 12);
    Json.write(fileOf(id), request);
    var options =
        workflows.options(
            id, "Add " + request.packages().size() + " dependencies", "Of " + request.project());
    int concurrency = settingsOf(request).get(JobSettings.ACTIVE_PACKAGES);
    temporal
        .client()
        .newUntypedWorkflowStub(DepsWorkflow.class.getSimpleName(), options.build())
        .start(
            new DepsWorkflow.State(
                id, concurrency, DepsWorkflow.Tally.of(request.packages().size())));
    return id;
  }

  @Override
  public boolean isRunning(String jobId) {
    return ID.matcher(jobId).matches() && workflows.isRunning(jobId);
  }

  @Override
  public void cancel(String jobId) {
    if (isRunning(jobId)) {
      workflows.requestCancellation(jobId);
    }
  }

  @Override
  public void prefetchPackages(String jobId) {
    var unused =
        runner.callWithHeartbeat(
            true,
            () -> {
              Request request = requestOf(jobId);
              List<Origin> origins = request.packages().stream().map(Addition::origin).toList();
              new OriginReader(settingsOf(request))
                  .prefetch(origins, fileOf(jobId).resolveSibling("downloads"));
              return true;
            });
  }

  @Override
  public JobState openPackageJob(String jobId, int index) {
    return runner.call(
        () -> {
          Request request = requestOf(jobId);
          Job job = open(request.packages().get(index), request);
          workflows.updateUiUrl(job);
          return JobState.start(
              job.id(), job.alias(), workflows.placement(job.settings()), JobState.Signals.NONE);
        });
  }

  /**
   * A package may be on its way already, for another project or from a command that was
   * interrupted.
   */
  private synchronized Job open(Addition addition, Request request) {
    Map<String, String> environment = new HashMap<>(request.environment());
    Settings settings = settingsOf(request);
    int slots =
        Math.max(settings.get(JobSettings.ACTIVE_PACKAGES), settings.get(JobSettings.MAX_ACTIVE));
    environment.put(JobSettings.MAX_ACTIVE.variable(), String.valueOf(slots));
    Optional<Job> earlier = jobs.openFor(addition.alias()).stream().findFirst();
    earlier
        .filter(job -> job.report().pausedByUser())
        .ifPresent(job -> signaller.resume(job, environment, null));
    Origin origin = addition.origin();
    return earlier.orElseGet(
        () ->
            jobs.create(
                JobSpec.crawl(
                    addition.alias(),
                    Recipe.of(origin),
                    new SiteAccess(origin.location(), List.of(), false),
                    environment,
                    Preapproval.NONE.withApproval(true)),
                null));
  }

  @Override
  public Ending.@Nullable Outcome packageOutcome(String packageJobId) {
    JobStatus status =
        runner.call(
            () ->
                jobs.find(packageJobId)
                    .map(job -> job.report().status())
                    .orElse(JobStatus.CANCELLED));
    return status.isOpen() ? null : Ending.Outcome.valueOf(status.name());
  }

  @Override
  public void forgetPackages(String jobId) {
    AtomicFiles.deleteTree(folder().resolve(jobId));
  }

  private Request requestOf(String jobId) {
    return Json.read(fileOf(jobId), Request.class)
        .orElseThrow(
            () ->
                new BlzException(
                    ErrorCode.DAMAGED, fileOf(jobId) + " is missing.", "Run `blz deps` again."));
  }

  private Settings settingsOf(Request request) {
    return Settings.load(home, request.environment());
  }

  private Path fileOf(String jobId) {
    return folder().resolve(jobId).resolve("request.json");
  }

  private Path folder() {
    return home.data().resolve("deps-jobs");
  }
}
