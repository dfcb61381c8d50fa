package dev.blz.activities.crawl.walk;

import dev.blz.activities.crawl.job.Job;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The crawls that this worker has in memory. */
public final class Crawls implements AutoCloseable {
  private final Map<String, Crawl> open = new ConcurrentHashMap<>();
  private final Workshop workshop;

  public Crawls(Workshop workshop) {
    this.workshop = workshop;
  }

  /** The crawl of a job that has its survey, read from disk if need be. */
  public Crawl of(Job job) {
    return open.computeIfAbsent(job.id(), id -> new Crawl(job, workshop));
  }

  /** Empty for a job that has ended or is gone, whose scrapes may still be about. */
  public Optional<Crawl> ofOpenJob(String jobId) {
    return Optional.ofNullable(open.get(jobId))
        .or(
            () ->
                workshop
                    .jobs()
                    .find(jobId)
                    .filter(job -> job.report().status().isOpen())
                    .map(this::of));
  }

  /** Drops a crawl from memory, so that the next use sees the job's order and files afresh. */
  public void forget(Job job) {
    open.computeIfPresent(
        job.id(),
        (id, crawl) -> {
          crawl.close();
          return null;
        });
  }

  @Override
  public void close() {
    open.values().forEach(Crawl::close);
  }
}
