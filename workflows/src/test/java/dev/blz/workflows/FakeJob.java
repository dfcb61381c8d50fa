package dev.blz.workflows;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.Work;
import io.temporal.activity.Activity;
import io.temporal.client.ActivityCanceledException;
import io.temporal.failure.ApplicationFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;

/**
 * What the library would store about one job, and a log of the activities that its workflow called.
 * A test sets the fields before it starts the workflow. A call is named by its activity and main
 * argument, such as {@code "scrape /a"} or {@code "announce PAUSED"}.
 */
final class FakeJob {
  private static final Set<String> LONG_STEPS =
      Set.of("survey", "checkKnownPages", "read", "assemble", "assemblePartial", "embed");
  private static final Set<String> INTERRUPTIBLE =
      Set.of("survey", "checkKnownPages", "read", "probe");

  final String id;
  final String alias;

  volatile Work work = Work.SCRAPE;
  volatile boolean needsApproval;
  volatile List<String> pages = List.of("/a", "/b", "/c");
  volatile int scrapesAtOnce = 1;
  volatile boolean commitsWhileScraping;
  volatile int knownPageBatches = 1;
  volatile int embeddingBatches;

  /** The number of pages that the job may scrape before it meets a lasting obstacle. */
  volatile int budget = Integer.MAX_VALUE;

  /** While this is not zero, the site has asked for a wait and no page may start. */
  volatile Duration retryAfter = Duration.ZERO;

  /** The site is down until it has been probed this often. */
  volatile int probesUntilSiteIsUp;

  /** A page whose blocked scrape has not made its request yet, so that it can be held back. */
  volatile String throttledPage;

  final List<String> scraped = new CopyOnWriteArrayList<>();
  final List<String> priority = new CopyOnWriteArrayList<>();
  final Map<String, String> givenUp = new ConcurrentHashMap<>();
  final List<Pause> pauses = new CopyOnWriteArrayList<>();
  volatile List<String> committed = List.of();
  volatile List<String> published = List.of();
  volatile Ending ending;
  volatile String status = "pending";

  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final Map<String, CountDownLatch> blocked = new ConcurrentHashMap<>();
  private final Map<String, ApplicationFailure> failures = new ConcurrentHashMap<>();

  /** An announcement that the job is paused. */
  record Pause(String reason, long retryMillis) {}

  FakeJob(String id, String alias) {
    this.id = id;
    this.alias = alias;
  }

  JobSnapshot snapshot() {
    var counts =
        new JobSnapshot.PageCounts(
            pages.size(), scraped.size(), published.size(), givenUp.size(), 0, 0);
    return new JobSnapshot(
        id, "crawl", alias, null, status, null, null, counts, false, true, false, 0, List.of(),
        List.of(), null, "", null, null);
  }

  /** Keeps this call running until {@link #unblock}. */
  void block(String call) {
    blocked.put(call, new CountDownLatch(1));
  }

  void unblock(String call) {
    blocked.get(call).countDown();
  }

  /** Makes this call throw until {@link #stopFailing}. */
  void fail(String call, ApplicationFailure failure) {
    failures.put(call, failure);
  }

  void stopFailing(String call) {
    failures.remove(call);
  }

  void awaitCall(String call) {
    await(() -> calls.contains(call));
  }

  void await(Callable<Boolean> condition) {
    try {
      Awaitility.await()
          .pollInSameThread()
          .dontCatchUncaughtExceptions()
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(5))
          .atMost(Duration.ofMinutes(1))
          .until(condition);
    } catch (ConditionTimeoutException timeout) {
      throw new AssertionError("The job got no further than " + calls, timeout);
    }
  }

  List<String> calls() {
    return List.copyOf(calls);
  }

  long count(String call) {
    return calls.stream().filter(call::equals).count();
  }

  /** The calls of library activities in their order, without commits and probes. */
  List<String> longSteps() {
    return calls.stream().filter(LONG_STEPS::contains).toList();
  }

  List<String> phases() {
    return argumentsOf("announce ");
  }

  List<String> queueWishes() {
    return argumentsOf("tellQueue ");
  }

  /** Logs a call from an activity, then blocks or fails if the test has asked for that. */
  void onCall(String call) {
    calls.add(call);
    CountDownLatch latch = blocked.get(call);
    if (latch != null) {
      heartbeatUntil(call, latch);
    }
    ApplicationFailure failure = failures.get(call);
    if (failure != null) {
      throw failure;
    }
  }

  /** As in the real activities, a cancellation interrupts only some of the steps. */
  private void heartbeatUntil(String call, CountDownLatch latch) {
    try {
      while (!latch.await(10, MILLISECONDS)) {
        try {
          Activity.getExecutionContext().heartbeat(null);
        } catch (ActivityCanceledException cancelled) {
          calls.add("cancelled " + call);
          if (INTERRUPTIBLE.contains(call)) {
            throw cancelled;
          }
          latch.await();
        }
      }
    } catch (InterruptedException workerStopped) {
      throw new IllegalStateException(workerStopped);
    }
  }

  /** Leaves out immediate repeats, because a waiting job repeats its request every minute. */
  private List<String> argumentsOf(String prefix) {
    List<String> arguments = new ArrayList<>();
    String previous = null;
    for (String call : calls) {
      if (call.startsWith(prefix) && !call.equals(previous)) {
        arguments.add(call.substring(prefix.length()));
        previous = call;
      }
    }
    return arguments;
  }
}
