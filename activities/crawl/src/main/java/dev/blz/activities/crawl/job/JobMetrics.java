package dev.blz.activities.crawl.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.blz.library.disk.Json;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.PageError;
import dev.blz.library.settings.ValueSyntax;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Records the metrics of jobs, and writes their key=value log lines. */
public final class JobMetrics {
  private static final Logger LOG = LoggerFactory.getLogger("dev.blz.jobs");

  private final MeterRegistry meters;
  private final Map<String, AtomicInteger> segments = new ConcurrentHashMap<>();

  public JobMetrics(MeterRegistry meters) {
    this.meters = meters;
    Stream.of("blz.pages.crawled", "blz.pages.failed", "blz.fetched.bytes", "blz.rate.limit.hits")
        .forEach(meters::counter);
  }

  public void started(Job job) {
    LOG.info(
        "event={}_start job={} alias={} url={}",
        kind(job),
        job.id(),
        job.alias(),
        quote(job.report().url()));
  }

  /**
   * Records one attempt at a page.
   *
   * @param fetching the part of {@code total} spent on requests
   */
  public void attempted(String extractor, Duration total, Duration fetching) {
    meters.timer("blz.extractor.latency", "extractor", extractor).record(total);
    meters.timer("blz.extraction.time", "extractor", extractor).record(total.minus(fetching));
  }

  public void pageStored(Job job, String url, long bytes) {
    meters.counter("blz.pages.crawled").increment();
    meters.counter("blz.fetched.bytes").increment((double) bytes);
    LOG.info("event=page job={} url={} outcome=stored bytes={}", job.id(), quote(url), bytes);
  }

  public void pageFailed(Job job, PageError error) {
    meters.counter("blz.pages.failed").increment();
    LOG.info(
        "event=page job={} url={} outcome=failed attempts={} error={}",
        job.id(),
        quote(error.url()),
        error.attempts(),
        quote(error.error()));
  }

  /** Logs a visit that gave neither a new page nor an error. */
  public void pageNotStored(Job job, String url, String outcome) {
    LOG.info("event=page job={} url={} outcome={}", job.id(), quote(url), outcome);
  }

  public void rateLimited() {
    meters.counter("blz.rate.limit.hits").increment();
  }

  public void committed(Job job, int pages, int segmentCount, Duration took) {
    meters.timer("blz.commit.time").record(took);
    segments.computeIfAbsent(job.alias(), this::newSegmentGauge).set(segmentCount);
    LOG.info(
        "event=commit job={} pages={} segments={} millis={}",
        job.id(),
        pages,
        segmentCount,
        took.toMillis());
  }

  public void ended(Job job) {
    JobReport report = job.report();
    LOG.info(
        "event={}_end job={} alias={} status={} pages={} failed={} credits={} millis={}",
        kind(job),
        job.id(),
        job.alias(),
        report.status().label(),
        report.progress().pagesCrawled(),
        report.progress().pagesFailed(),
        report.creditsUsed(),
        Duration.between(report.createdAt(), report.updatedAt()).toMillis());
  }

  private AtomicInteger newSegmentGauge(String alias) {
    return requireNonNull(
        meters.gauge("blz.index.segments", Tags.of("alias", alias), new AtomicInteger()));
  }

  private static String kind(Job job) {
    return ValueSyntax.nameOf(job.report().kind());
  }

  /** Quotes as JSON, so that a site's text cannot forge a line or send terminal escapes. */
  private static String quote(String text) {
    return new String(Json.bytes(text), UTF_8);
  }
}
