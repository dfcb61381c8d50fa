package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.workflows.contract.CrawlWorkflow;
import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.Ending.Outcome;
import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.JobWorkflow;
import dev.blz.workflows.contract.Steerable;
import dev.blz.workflows.contract.SyncWorkflow;
import dev.blz.workflows.contract.TaskQueues;
import dev.blz.workflows.deps.DepsWorkflowImpl;
import dev.blz.workflows.job.CrawlWorkflowImpl;
import dev.blz.workflows.job.EmbedWorkflowImpl;
import dev.blz.workflows.job.FalseInputGuard;
import dev.blz.workflows.job.SyncWorkflowImpl;
import dev.blz.workflows.queue.QueueWorkflowImpl;
import io.temporal.client.WorkflowClient;
import io.temporal.client.WorkflowFailedException;
import io.temporal.client.WorkflowOptions;
import io.temporal.client.WorkflowStub;
import io.temporal.failure.CanceledFailure;
import io.temporal.testing.TestEnvironmentOptions;
import io.temporal.testing.TestWorkflowEnvironment;
import io.temporal.worker.Worker;
import io.temporal.worker.WorkerFactoryOptions;
import io.temporal.worker.WorkerOptions;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/**
 * Runs the real workflows on Temporal's in-process test server, against {@link FakeActivities}. A
 * workflow has the id of its job.
 *
 * <p>Time is skipped only by {@link #skipTime}. The SDK's default is to skip while a test waits for
 * a result, and that can run any other waiting workflow into its timeout.
 */
@Timeout(180)
abstract class WorkflowTestBase {
  static final String LIBRARY_ID = "test";
  static final String QUEUE_ID = TaskQueues.queueWorkflow(LIBRARY_ID);
  static final Ending COMPLETED = new Ending(Outcome.COMPLETED, false, null);

  private final TestWorkflowEnvironment environment =
      TestWorkflowEnvironment.newInstance(
          TestEnvironmentOptions.newBuilder()
              .setWorkerFactoryOptions(
                  WorkerFactoryOptions.newBuilder()
                      .setWorkerInterceptors(new FalseInputGuard())
                      .build())
              .build());

  /** Unlike the environment's own client, this one never skips time. */
  final WorkflowClient client = WorkflowClient.newInstance(environment.getWorkflowServiceStubs());

  final FakeActivities activities = new FakeActivities(client);

  final FakePackages packages = new FakePackages(this::placement);

  /** The job of a test that needs only one. */
  final FakeJob job = newJob("job", "docs");

  int historyLimit = 10_000;

  @BeforeEach
  void startWorker() {
    Worker worker =
        environment.newWorker(
            TaskQueues.library(LIBRARY_ID),
            WorkerOptions.newBuilder()
                // The default of one second is too short on a busy machine.
                .setDefaultDeadlockDetectionTimeout(Duration.ofMinutes(1).toMillis())
                // A cancellation reaches an activity only in the answer to a heartbeat.
                .setMaxHeartbeatThrottleInterval(Duration.ofMillis(20))
                .setMaxConcurrentWorkflowTaskPollers(2)
                .setMaxConcurrentActivityTaskPollers(1)
                .build());
    worker.registerWorkflowImplementationTypes(
        CrawlWorkflowImpl.class,
        SyncWorkflowImpl.class,
        EmbedWorkflowImpl.class,
        DepsWorkflowImpl.class,
        QueueWorkflowImpl.class);
    worker.registerActivitiesImplementations(activities, packages);
    environment.start();
  }

  @AfterEach
  void stopWorker() {
    environment.close();
  }

  static WorkflowOptions options(String workflowId) {
    return WorkflowOptions.newBuilder()
        .setWorkflowId(workflowId)
        .setTaskQueue(TaskQueues.library(LIBRARY_ID))
        .setWorkflowTaskTimeout(Duration.ofMinutes(1))
        .build();
  }

  final FakeJob newJob(String id, String alias) {
    FakeJob created = new FakeJob(id, alias);
    activities.jobs.put(id, created);
    return created;
  }

  JobWorkflow startCrawl(FakeJob of) {
    return start(CrawlWorkflow.class, of, JobState.Signals.NONE);
  }

  JobWorkflow startSync(FakeJob of) {
    return start(SyncWorkflow.class, of, JobState.Signals.NONE);
  }

  /** Starts a crawl, and returns once it is blocked in this call. */
  JobWorkflow startCrawlBlockedIn(String call, FakeJob of) {
    of.block(call);
    JobWorkflow crawl = startCrawl(of);
    of.awaitCall(call);
    return crawl;
  }

  JobWorkflow start(Class<? extends Steerable> type, FakeJob of, JobState.Signals signals) {
    return start(type, of.id, JobState.start(of.id, of.alias, placement(), signals));
  }

  /** Starts a sync as a Temporal Schedule does, without a job id. */
  Steerable startScheduledSync(String workflowId, String alias) {
    JobState state = JobState.start(null, alias, placement(), JobState.Signals.NONE);
    return start(SyncWorkflow.class, workflowId, state);
  }

  private JobWorkflow start(Class<? extends Steerable> type, String workflowId, JobState state) {
    client.newUntypedWorkflowStub(type.getSimpleName(), options(workflowId)).start(state);
    return client.newWorkflowStub(JobWorkflow.class, workflowId);
  }

  WorkflowStub workflow(String workflowId) {
    return client.newUntypedWorkflowStub(workflowId);
  }

  /** Waits for the job's workflow to close as its job has ended, and returns that ending. */
  Ending awaitEnd(FakeJob of) {
    try {
      JobSnapshot result = workflow(of.id).getResult(JobSnapshot.class);
      assertThat(result.status()).isEqualTo("completed");
    } catch (WorkflowFailedException closed) {
      if (!(closed.getCause() instanceof CanceledFailure)) {
        throw closed;
      }
      assertThat(of.ending.outcome()).isEqualTo(Outcome.CANCELLED);
    }
    return of.ending;
  }

  /** Fires the timers that are due in this time. No activity may be blocked meanwhile. */
  void skipTime(Duration duration) {
    environment.sleep(duration);
  }

  private JobState.Placement placement() {
    return new JobState.Placement(LIBRARY_ID, historyLimit, false, false);
  }
}
