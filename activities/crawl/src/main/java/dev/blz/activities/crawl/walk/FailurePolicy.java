package dev.blz.activities.crawl.walk;

import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.FetchFailure;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Decides, for each attempt that failed, between trying again, waiting and giving the page up. */
public final class FailurePolicy {
  private static final int ATTEMPTS = 3;
  private static final int ATTEMPTS_WHEN_THROTTLED = 8;
  private static final Duration FIRST_BACKOFF = Duration.ofMillis(500);

  private final Map<String, Integer> attempts = new ConcurrentHashMap<>();
  private final OutageDetector outages;
  private final Workshop workshop;

  FailurePolicy(OutageDetector outages, Workshop workshop) {
    this.outages = outages;
    this.workshop = workshop;
  }

  /** What becomes of a page. */
  public sealed interface Verdict {
    /** The outcome is final. */
    record Final(int attempts) implements Verdict {}

    /** The activity tries again. */
    record Retry(Duration after) implements Verdict {}

    /** The page goes back to the frontier, to be claimed when the site is ready. */
    record Later() implements Verdict {}
  }

  public Verdict judge(String url, Extraction outcome) {
    int attempt = attempts.merge(url, 1, Integer::sum);
    Verdict verdict = new Verdict.Final(attempt);
    if (outcome instanceof Extraction.Failed failed) {
      verdict = judge(url, failed.failure(), attempt);
    } else {
      outages.sawPage(url);
      workshop.gates().of(url).succeeded();
    }
    if (verdict instanceof Verdict.Final) {
      attempts.remove(url);
    }
    return verdict;
  }

  private Verdict judge(String url, FetchFailure failure, int attempt) {
    if (!failure.mayPass()) {
      return new Verdict.Final(attempt);
    }
    boolean plea = isPlea(failure);
    heed(url, failure);
    if (plea && attempt < ATTEMPTS_WHEN_THROTTLED) {
      return new Verdict.Later();
    }
    // A probe would have to wait for the gate, and the job could not be paused meanwhile.
    if (workshop.gates().of(url).longWait().isPresent()) {
      return plea ? new Verdict.Final(attempt) : new Verdict.Later();
    }
    if (outages.explainsFailure()) {
      attempts.clear();
      return new Verdict.Later();
    }
    return attempt >= ATTEMPTS ? new Verdict.Final(attempt) : new Verdict.Retry(backoff(attempt));
  }

  /** Slows the host if the failure asks for that. */
  public void heed(String url, FetchFailure failure) {
    if (failure.kind() == FetchFailure.Kind.THROTTLED) {
      workshop.telemetry().rateLimited();
      workshop
          .gates()
          .of(url)
          .pushBack(
              failure.retryAfter(),
              isPlea(failure) ? Duration.ofSeconds(1) : Duration.ofMillis(100));
    }
  }

  /** A bare 503 is as likely a fault as a plea, so it slows the host but counts like any 5xx. */
  private static boolean isPlea(FetchFailure failure) {
    return failure.kind() == FetchFailure.Kind.THROTTLED
        && (failure.retryAfter() != null || !Objects.equals(failure.status(), 503));
  }

  private static Duration backoff(int attempt) {
    long millis = FIRST_BACKOFF.toMillis() << (attempt - 1);
    return Duration.ofMillis(millis + ThreadLocalRandom.current().nextLong(millis / 2));
  }
}
