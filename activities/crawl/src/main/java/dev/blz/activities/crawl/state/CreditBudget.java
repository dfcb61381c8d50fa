package dev.blz.activities.crawl.state;

import static dev.blz.library.error.NextStep.Action.RAISE_CREDIT_CAP;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobFile;
import dev.blz.activities.extract.firecrawl.FirecrawlClient;
import dev.blz.library.concurrent.Polling;
import dev.blz.workflows.contract.Obstacle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A job's paid credits. An attempt is charged before it is made, so a crash never hides one. */
public final class CreditBudget {
  private final Job job;
  private final JobFile<Integer> chargedFile;
  private final Map<String, Integer> reserved = new HashMap<>();
  private int charged;

  public CreditBudget(Job job) {
    this.job = job;
    chargedFile = job.file("credits.json", Integer.class);
    charged = chargedFile.find().orElse(0);
  }

  /**
   * Waits while another attempt at the page is being paid for, as when a scrape worker has slept
   * and Temporal has given its page to another. Returns false if the wait is no longer wanted.
   */
  public boolean awaitEarlierAttempt(String url, BooleanSupplier wanted) {
    if (!isReserved(url)) {
      return true;
    }
    Duration longestCall = FirecrawlClient.longestCall(job.settings());
    if (!Polling.until(longestCall, () -> !isReserved(url) || !wanted.getAsBoolean())) {
      writeOff(url);
    }
    return !isReserved(url);
  }

  private synchronized boolean isReserved(String url) {
    return reserved.containsKey(url);
  }

  /** The attempt's worker has gone, and its call may have been billed. */
  private synchronized void writeOff(String url) {
    reserved.remove(url);
  }

  /** Charges one attempt at a page, unless one is running or that would exceed the cap. */
  public synchronized boolean reserve(String url) {
    int price = job.clients().creditsFor(url);
    if (price > 0 && affordableAttempts() > 0 && !isReserved(url)) {
      reserved.put(url, price);
      charge(price);
      return true;
    }
    return price == 0;
  }

  /** Replaces the reservation for a URL, if there is one, with what the request really cost. */
  public synchronized void recordCost(String url, int credits) {
    charge(credits - requireNonNullElse(reserved.remove(url), 0));
  }

  public synchronized int used() {
    return charged - reserved.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Those of the pages that are free or that the cap leaves room for, in their order. */
  public List<String> affordable(List<String> urls) {
    int paidLeft = affordableAttempts();
    List<String> affordable = new ArrayList<>();
    for (String url : urls) {
      if (paidLeft-- > 0 || job.clients().creditsFor(url) == 0) {
        affordable.add(url);
      }
    }
    return affordable;
  }

  private synchronized int affordableAttempts() {
    Integer cap = job.spec().consent().maxCredits();
    return cap == null || price() == 0 ? Integer.MAX_VALUE : Math.max(0, cap - charged) / price();
  }

  public Optional<Obstacle> obstacle() {
    if (affordableAttempts() > 0) {
      return Optional.empty();
    }
    String reason =
        "the cap of %d credits is reached; raise it with %s"
            .formatted(
                job.spec().consent().maxCredits(), RAISE_CREDIT_CAP.step(job.id()).command());
    return Optional.of(new Obstacle(reason, false));
  }

  private int price() {
    return job.clients().creditsPerPage();
  }

  private void charge(int credits) {
    if (credits != 0) {
      charged += credits;
      chargedFile.save(charged);
    }
  }
}
