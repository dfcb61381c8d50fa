package dev.blz.workflows.deps;

import static java.util.Objects.requireNonNull;

import dev.blz.workflows.contract.CrawlWorkflow;
import dev.blz.workflows.contract.DepsActivities;
import dev.blz.workflows.contract.DepsWorkflow;
import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.SearchAttributes;
import io.temporal.activity.ActivityOptions;
import io.temporal.activity.LocalActivityOptions;
import io.temporal.api.enums.v1.ParentClosePolicy;
import io.temporal.client.WorkflowExecutionAlreadyStarted;
import io.temporal.common.RetryOptions;
import io.temporal.failure.ActivityFailure;
import io.temporal.failure.ChildWorkflowFailure;
import io.temporal.workflow.Async;
import io.temporal.workflow.CancellationScope;
import io.temporal.workflow.ChildWorkflowCancellationType;
import io.temporal.workflow.ChildWorkflowOptions;
import io.temporal.workflow.Promise;
import io.temporal.workflow.Workflow;
import io.temporal.workflow.WorkflowInit;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps a few children running until every package has had one. */
public final class DepsWorkflowImpl implements DepsWorkflow {
  private static final int PACKAGES_PER_RUN = 200;
  private static final int MAX_NAMED_FAILURES = 20;
  private static final Duration POLL_INTERVAL = Duration.ofSeconds(2);
  private static final Duration MAX_POLL_INTERVAL = Duration.ofMinutes(10);
  private static final Duration CHILD_TASK_TIMEOUT = Duration.ofSeconds(8);

  private final DepsActivities quick =
      Workflow.newLocalActivityStub(
          DepsActivities.class,
          LocalActivityOptions.newBuilder()
              .setStartToCloseTimeout(Duration.ofMinutes(1))
              .setRetryOptions(
                  RetryOptions.newBuilder()
                      .setMaximumInterval(Duration.ofSeconds(3))
                      .setMaximumAttempts(20)
                      .build())
              .build());
  private final DepsActivities slow =
      Workflow.newActivityStub(
          DepsActivities.class,
          ActivityOptions.newBuilder()
              .setStartToCloseTimeout(Duration.ofHours(1))
              .setHeartbeatTimeout(Duration.ofSeconds(6))
              .setRetryOptions(RetryOptions.newBuilder().setMaximumAttempts(1).build())
              .build());

  private Tally tally;
  private int next;

  @WorkflowInit
  public DepsWorkflowImpl(State state) {
    tally = state.tally();
    next = tally.added() + tally.failed();
  }

  @Override
  public Tally addAll(State state) {
    int end = Math.min(tally.total(), next + PACKAGES_PER_RUN);
    if (next == 0) {
      prefetch(state.jobId());
    }
    List<Promise<Void>> lanes =
        IntStream.range(0, state.concurrency())
            .mapToObj(lane -> Async.procedure(() -> addUntil(end, state.jobId())))
            .toList();
    // After a cancellation every lane still waits for its child to end.
    Workflow.newDetachedCancellationScope(() -> lanes.forEach(Promise::getFailure)).run();
    boolean cancelled = CancellationScope.current().isCancelRequested();
    if (end < tally.total() && !cancelled) {
      Promise.allOf(lanes).get();
      Workflow.continueAsNew(new State(state.jobId(), state.concurrency(), tally));
    }
    Workflow.newDetachedCancellationScope(() -> quick.forgetPackages(state.jobId())).run();
    CancellationScope.throwCanceled();
    Promise.allOf(lanes).get();
    return tally;
  }

  @Override
  public Tally tally() {
    return tally;
  }

  private void prefetch(String jobId) {
    try {
      slow.prefetchPackages(jobId);
    } catch (ActivityFailure harmless) {
      // Each child downloads what it lacks, and reports its own failure.
    }
  }

  private void addUntil(int end, String jobId) {
    while (next < end && !CancellationScope.current().isCancelRequested()) {
      add(jobId, next++);
      Workflow.setCurrentDetails(
          "%d of %d added, %d failed".formatted(tally.added(), tally.total(), tally.failed()));
    }
  }

  /** A job that another run has started is awaited, and opened again if that run cancels it. */
  private void add(String jobId, int index) {
    while (true) {
      JobState child = quick.openPackageJob(jobId, index);
      boolean isOwn = runAsChild(child);
      Ending.Outcome outcome = awaitOutcome(requireNonNull(child.jobId()));
      if (isOwn || outcome != Ending.Outcome.CANCELLED) {
        count(child.alias(), outcome == Ending.Outcome.COMPLETED);
        return;
      }
    }
  }

  /** Returns false if the job's workflow was running already. The job records its own failure. */
  private boolean runAsChild(JobState child) {
    ChildWorkflowOptions.Builder options =
        ChildWorkflowOptions.newBuilder()
            .setWorkflowId(child.jobId())
            .setStaticSummary("Add " + child.alias())
            .setMemo(SearchAttributes.memo(child.alias(), "crawl"))
            .setWorkflowTaskTimeout(CHILD_TASK_TIMEOUT)
            .setParentClosePolicy(ParentClosePolicy.PARENT_CLOSE_POLICY_REQUEST_CANCEL)
            .setCancellationType(ChildWorkflowCancellationType.WAIT_CANCELLATION_COMPLETED);
    try {
      Workflow.newChildWorkflowStub(CrawlWorkflow.class, options.build()).crawl(child);
      return true;
    } catch (ChildWorkflowFailure failure) {
      return !(failure.getCause() instanceof WorkflowExecutionAlreadyStarted);
    }
  }

  private Ending.Outcome awaitOutcome(String childId) {
    Ending.Outcome outcome = quick.packageOutcome(childId);
    for (Duration delay = POLL_INTERVAL; outcome == null; ) {
      Workflow.sleep(delay);
      delay = Collections.min(List.of(delay.plus(delay.dividedBy(4)), MAX_POLL_INTERVAL));
      outcome = quick.packageOutcome(childId);
    }
    return outcome;
  }

  private void count(String alias, boolean added) {
    tally =
        added
            ? new Tally(tally.total(), tally.added() + 1, tally.failed(), tally.firstFailed())
            : new Tally(
                tally.total(),
                tally.added(),
                tally.failed() + 1,
                Stream.concat(tally.firstFailed().stream(), Stream.of(alias))
                    .limit(MAX_NAMED_FAILURES)
                    .toList());
  }
}
