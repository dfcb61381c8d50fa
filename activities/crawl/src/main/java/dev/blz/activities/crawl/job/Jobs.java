package dev.blz.activities.crawl.job;

import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.settings.Home;
import java.nio.file.Files;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The jobs of the library that this worker writes. */
public final class Jobs implements AutoCloseable {
  private static final long ID_SPACE = (long) Math.pow(36, 6);

  private final Map<String, Job> loaded = new ConcurrentHashMap<>();
  private final JobStore store;
  private final Home home;
  private final Clock clock;

  public Jobs(Home home, Clock clock) {
    this.home = home;
    this.clock = clock;
    store = new JobStore(home.library());
  }

  public JobStore store() {
    return store;
  }

  /**
   * Records a new job.
   *
   * @param workflowId of a workflow that is already running; null for the job's own id
   */
  public synchronized Job create(JobSpec order, @Nullable String workflowId) {
    JobStatus status = order.kind() == JobKind.CRAWL ? JobStatus.DISCOVERING : JobStatus.PENDING;
    JobReport report =
        JobReport.opened(
            unusedId(),
            order.kind(),
            order.alias(),
            order.recipe().origin().target(),
            status,
            clock.instant());
    Job job = new Job(report, store, home, clock);
    job.orderFile().save(order);
    if (workflowId != null) {
      job.workflowIdFile().save(workflowId);
    }
    loaded.put(job.id(), job);
    store.save(report, true);
    return job;
  }

  public Optional<Job> find(String jobId) {
    return Optional.ofNullable(
        loaded.computeIfAbsent(
            jobId,
            id -> store.find(id).map(report -> new Job(report, store, home, clock)).orElse(null)));
  }

  /** By its id, or the latest of the source with this alias. */
  public Job get(String idOrAlias) {
    return find(idOrAlias).orElseGet(() -> get(store.get(idOrAlias).jobId()));
  }

  /** The unfinished jobs, oldest first. */
  public List<Job> open() {
    return store.list().stream()
        .filter(report -> report.status().isOpen())
        .flatMap(report -> find(report.jobId()).stream())
        .toList();
  }

  /** Runs {@code action} unless another job may yet need the source's unpublished pages. */
  public synchronized void ifSourceIsLeftTo(Job job, Runnable action) {
    if (store.of(job.alias()).stream()
        .noneMatch(other -> other.canResume() && !other.jobId().equals(job.id()))) {
      action.run();
    }
  }

  /** Frees the memory and the tools of a job that has ended. */
  public void unload(Job job) {
    job.releaseTools();
    loaded.remove(job.id());
  }

  public void delete(Job job) {
    store.delete(job.id());
    unload(job);
  }

  private String unusedId() {
    while (true) {
      String id =
          "blz_"
              + Long.toString(ID_SPACE + ThreadLocalRandom.current().nextLong(ID_SPACE), 36)
                  .substring(1);
      if (!Files.exists(store.folder(id))) {
        return id;
      }
    }
  }

  @Override
  public void close() {
    loaded.values().forEach(Job::releaseTools);
  }
}
