package dev.blz.worker.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.temporal.ActivityFailures;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.workflows.contract.JobWorkflow;
import io.grpc.Context;
import io.grpc.StatusRuntimeException;
import io.temporal.client.WorkflowClient;
import io.temporal.client.WorkflowException;
import io.temporal.client.WorkflowNotFoundException;
import io.temporal.client.WorkflowStub;
import io.temporal.client.WorkflowUpdateException;
import io.temporal.client.WorkflowUpdateStage;
import io.temporal.failure.ApplicationFailure;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends queries and updates to the workflows of jobs, and never waits for one without a limit. */
record WorkflowMessages(WorkflowClient client, JobWorkflows workflows) {
  static final Duration QUERY_TIMEOUT = Duration.ofSeconds(3);

  private static final Logger LOG = LoggerFactory.getLogger(WorkflowMessages.class);

  /** Longer than it takes Temporal to hand the task of a killed worker to the next one. */
  private static final Duration ACCEPT_TIMEOUT = Duration.ofSeconds(20);

  private static final ScheduledExecutorService DEADLINES =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.factory("deadlines"));

  /** The workflow has refused an update because its job is ending, or has ended. */
  static final class JobIsEnding extends RuntimeException {}

  /** The update has not reached the workflow, whose task may be failing. */
  static final class NotDelivered extends RuntimeException {
    NotDelivered(Throwable cause) {
      super(cause);
    }
  }

  /** Empty if the workflow does not answer in time, or answers null. */
  <T> Optional<T> query(Job job, String name, Class<T> type) {
    try {
      return Optional.ofNullable(within(QUERY_TIMEOUT, () -> stub(job).query(name, type)));
    } catch (RuntimeException e) {
      LOG.info("Job {} did not answer the query {}: {}", job.id(), name, e.toString());
      return Optional.empty();
    }
  }

  /**
   * Returns once the workflow has accepted the update, which starts it first if Temporal has lost
   * it. {@link #answerOf} reads the result.
   */
  <T> CompletableFuture<T> update(
      Job job, String name, Class<T> type, @Nullable Object... arguments) {
    try {
      workflows.restartIfLost(job);
      return within(
              ACCEPT_TIMEOUT,
              () -> stub(job).startUpdate(name, WorkflowUpdateStage.ACCEPTED, type, arguments))
          .getResultAsync();
    } catch (WorkflowUpdateException | WorkflowNotFoundException refused) {
      throw explain(refused);
    } catch (WorkflowException | StatusRuntimeException e) {
      throw new NotDelivered(e);
    }
  }

  /** Returns the result of a finished update, or throws its refusal. */
  static <T> T answerOf(CompletableFuture<T> update) {
    try {
      return update.join();
    } catch (CompletionException e) {
      throw explain(requireNonNullElse(e.getCause(), e));
    }
  }

  private static RuntimeException explain(Throwable failure) {
    if (failure.getCause() instanceof ApplicationFailure refusal) {
      if (refusal.getType().equals(JobWorkflow.INVALID_INPUT)) {
        return new BlzException(ErrorCode.INVALID_INPUT, refusal.getOriginalMessage(), null);
      } else if (refusal.getType().equals(JobWorkflow.WRONG_STATE)) {
        return new BlzException(ErrorCode.USAGE, refusal.getOriginalMessage(), null);
      }
      return refusal.getType().equals(JobWorkflow.ENDING)
          ? new JobIsEnding()
          : ActivityFailures.toProblem(refusal).toException();
    }
    return failure instanceof WorkflowNotFoundException
            || failure instanceof WorkflowUpdateException
        ? new JobIsEnding()
        : new NotDelivered(failure);
  }

  private WorkflowStub stub(Job job) {
    return client.newUntypedWorkflowStub(job.workflowId());
  }

  /** The SDK repeats a call until the deadline of the gRPC context, if there is one. */
  private static <T> T within(Duration timeout, Supplier<T> call) {
    try (Context.CancellableContext limited =
        Context.current().withDeadlineAfter(timeout.toMillis(), TimeUnit.MILLISECONDS, DEADLINES)) {
      Context previous = limited.attach();
      try {
        return call.get();
      } finally {
        limited.detach(previous);
      }
    }
  }
}
