package dev.blz.activities.crawl.job;

import dev.blz.library.disk.Json;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobReporter;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.settings.Home;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Creates and finds the jobs of the library that this worker writes. */
public final class Jobs implements AutoCloseable {
  private static final int MAX_ALIAS_CHARS_IN_ID = 20;

  private final Map<String, Job> loaded = new ConcurrentHashMap<>();
  private final JobStore store;
  private final Home home;
  private final Clock clock;

  public Jobs(Home home, Clock clock) {
    this.home = home;
    this.clock = clock;
    store = JobStore.forWriting(home.library());
  }

  /**
   * Records a new job.
   *
   * @param workflowId the id of a workflow that is already running; null to use the job's own id
   */
  public synchronized Job create(JobSpec spec, @Nullable String workflowId) {
    JobStatus status = spec.kind() == JobKind.CRAWL ? JobStatus.DISCOVERING : JobStatus.PENDING;
    String url = spec.recipe().origin().target();
    Job job =
        load(
            JobReport.opened(
                unusedId(spec.alias()), spec.kind(), spec.alias(), url, status, clock.instant()));
    job.specFile().save(spec);
    if (workflowId != null) {
      job.saveWorkflowId(workflowId);
    }
    loaded.put(job.id(), job);
    store.save(job.report(), true);
    return job;
  }

  /**
   * Writes each damaged report again from its job's spec, or deletes the job if that is gone too.
   * The job is shown as waiting for the user until its workflow reports again.
   */
  public synchronized void restoreDamagedReports() {
    for (String id : store.damagedReports().keySet()) {
      Optional<JobReport> report =
          store
              .find(id)
              .or(
                  () ->
                      Json.readIfSound(workFolder(id).resolve(Job.SPEC_FILE), JobSpec.class)
                          .map(spec -> restoredReport(id, spec)));
      report.ifPresentOrElse(restored -> store.save(restored, true), () -> store.delete(id));
    }
  }

  private JobReport restoredReport(String id, JobSpec spec) {
    boolean mayNeedApproval = spec.kind() == JobKind.CRAWL && !spec.consent().approved();
    JobStatus status = mayNeedApproval ? JobStatus.AWAITING_APPROVAL : JobStatus.PAUSED;
    return JobReport.opened(
        id, spec.kind(), spec.alias(), spec.recipe().origin().target(), status, clock.instant());
  }

  public Optional<Job> find(String jobId) {
    return Optional.ofNullable(
        loaded.computeIfAbsent(jobId, id -> store.find(id).map(this::load).orElse(null)));
  }

  /** The job with this id, or the latest job of the source with this alias. */
  public Job get(String idOrAlias) {
    return find(idOrAlias).orElseGet(() -> get(store.get(idOrAlias).jobId()));
  }

  /** The jobs whose stored report passes the filter, oldest first. */
  public List<Job> matching(Predicate<JobReport> filter) {
    return store.list().stream()
        .filter(filter)
        .flatMap(report -> find(report.jobId()).stream())
        .toList();
  }

  /** The unfinished jobs, oldest first. */
  public List<Job> open() {
    return matching(report -> report.status().isOpen());
  }

  public List<Job> openFor(String alias) {
    return matching(report -> report.status().isOpen() && report.alias().equals(alias));
  }

  /** The other jobs of this job's source that are open or can be resumed. */
  public List<Job> otherResumableJobs(Job job) {
    return matching(
        other ->
            other.alias().equals(job.alias())
                && other.canResume()
                && !other.jobId().equals(job.id()));
  }

  /**
   * Runs {@code action} unless another job may still need the source's unpublished pages. No job is
   * created while it runs.
   */
  public synchronized void unlessSourceIsShared(Job job, Runnable action) {
    if (otherResumableJobs(job).isEmpty()) {
      action.run();
    }
  }

  /** Frees the memory and the resources of a job that has ended. */
  public void unload(Job job) {
    job.releaseResources();
    loaded.remove(job.id());
  }

  public void delete(Job job) {
    store.delete(job.id());
    unload(job);
  }

  /** Fails every job's requests in flight, so that the threads that wait for them can end. */
  public void cancelRequests() {
    loaded.values().forEach(Job::closeClients);
  }

  private Job load(JobReport report) {
    return new Job(new JobReporter(report, store, clock), workFolder(report.jobId()), home);
  }

  private Path workFolder(String jobId) {
    return store.folder(jobId).resolve("work");
  }

  /** The id names the source, because Temporal's lists show nothing else of a job but its kind. */
  private String unusedId(String alias) {
    String name = alias.replaceAll("[^a-z0-9]", "");
    String prefix = "blz_" + name.substring(0, Math.min(name.length(), MAX_ALIAS_CHARS_IN_ID));
    while (true) {
      String id = prefix + ThreadLocalRandom.current().nextInt(100_000, 1_000_000);
      if (!Files.exists(store.folder(id))) {
        return id;
      }
    }
  }

  @Override
  public void close() {
    loaded.values().forEach(Job::releaseResources);
  }
}
