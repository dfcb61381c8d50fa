package dev.blz.activities.crawl.walk;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobFile;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.workflows.contract.Obstacle;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A job's paid credits. An attempt is charged before it is made, so a crash never hides one. */
public final class CreditBudget {
  private final Job job;
  private final JobFile<Integer> chargedFile;
  private final Map<String, Integer> reserved = new HashMap<>();
  private int charged;

  CreditBudget(Job job) {
    this.job = job;
    chargedFile = job.file("credits.json", Integer.class);
    charged = chargedFile.find().orElse(0);
  }

  /** Charges one attempt at a page, unless that would pass the cap. */
  public synchronized boolean reserve(String url) {
    int price = price();
    if (price > 0 && affordable() > 0) {
      reserved.put(url, price);
      charge(price);
      return true;
    }
    return price == 0;
  }

  /** Corrects the charge for an attempt to what it really cost. */
  public synchronized void settle(String url, int credits) {
    charge(credits - requireNonNullElse(reserved.remove(url), 0));
  }

  public synchronized int used() {
    return charged - reserved.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** How many more attempts can be paid for. */
  synchronized int affordable() {
    Integer cap = job.order().consent().maxCredits();
    return cap == null || price() == 0 ? Integer.MAX_VALUE : Math.max(0, cap - charged) / price();
  }

  Optional<Obstacle> obstacle() {
    return affordable() > 0
        ? Optional.empty()
        : Optional.of(
            new Obstacle(
                "the cap of %d credits is reached; raise it with `blz crawl --resume %s --max-credits N`"
                    .formatted(job.order().consent().maxCredits(), job.id()),
                false));
  }

  /** Refuses work that is known to cost more than the cap. */
  public static void require(Preapproval consent, int credits) {
    Integer cap = consent.maxCredits();
    if (cap != null && credits > cap) {
      throw new BlzException(
          ErrorCode.OVER_BUDGET,
          "This needs about %d credits, and --max-credits allows %d.".formatted(credits, cap),
          "Raise --max-credits, or take fewer pages with --limit or --include.");
    }
  }

  private int price() {
    return job.toolkit().creditsPerPage();
  }

  private void charge(int credits) {
    if (credits != 0) {
      charged += credits;
      chargedFile.save(charged);
    }
  }
}
