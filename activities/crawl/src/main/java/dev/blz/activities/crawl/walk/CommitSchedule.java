package dev.blz.activities.crawl.walk;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Says when the pages that have arrived should be made searchable. */
public final class CommitSchedule {
  private static final int PAGES = 10;

  /** Commits cost the same for one page as for a hundred, so a fast crawl's are coalesced. */
  private static final Duration LEAST_GAP = Duration.ofSeconds(1);

  private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

  /** A commit goes through the whole list of pages, so a large crawl's are further apart. */
  private static final int PAGES_PER_SECOND_OF_GAP = 5_000;

  private final Clock clock;
  private Instant restFrom = Instant.EPOCH;
  private int waiting;
  private boolean hurry;

  CommitSchedule(Clock clock, int waiting) {
    this.clock = clock;
    this.waiting = waiting;
  }

  synchronized void pageArrived(boolean urgent) {
    waiting++;
    if (urgent) {
      hurry();
    } else if (waiting == PAGES) {
      notifyAll();
    }
  }

  /** Calls the next commit off, since the assembly will index what waits. */
  synchronized void dismiss() {
    waiting = 0;
    notifyAll();
  }

  /** Ends the wait of the next commit. */
  synchronized void hurry() {
    hurry = true;
    notifyAll();
  }

  synchronized boolean hasWaiting() {
    return waiting > 0;
  }

  /** Waits until a commit is due, and says for how many arrivals. */
  public synchronized int awaitDue() throws InterruptedException {
    while (waiting > 0 && !hurry) {
      long left =
          Duration.between(
                  clock.instant(), restFrom.plus(waiting >= PAGES ? LEAST_GAP : LONGEST_WAIT))
              .toMillis();
      if (left <= 0) {
        break;
      }
      wait(left);
    }
    hurry = false;
    return waiting;
  }

  public synchronized void committed(int arrivals, int pages) {
    waiting = Math.max(0, waiting - arrivals);
    restFrom = clock.instant().plusSeconds(pages / PAGES_PER_SECOND_OF_GAP);
  }
}
