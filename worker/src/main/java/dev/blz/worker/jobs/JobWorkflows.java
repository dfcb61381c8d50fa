package dev.blz.worker.jobs;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSettings;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.QueueWorkflow.Ticket;
import dev.blz.workflows.contract.QueueWorkflow.Wish;
import dev.blz.workflows.contract.Steerable;
import dev.blz.workflows.contract.TaskQueues;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.temporal.api.common.v1.WorkflowExecution;
import io.temporal.api.enums.v1.WorkflowExecutionStatus;
import io.temporal.api.workflowservice.v1.DescribeWorkflowExecutionRequest;
import io.temporal.api.workflowservice.v1.DescribeWorkflowExecutionResponse;
import io.temporal.client.WorkflowExecutionAlreadyStarted;
import io.temporal.client.WorkflowNotFoundException;
import io.temporal.client.WorkflowOptions;
import io.temporal.client.WorkflowStub;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Starts, signals and describes the workflows of a library's jobs. */
final class JobWorkflows {
  /** A job stalls for this long if its worker is killed in the middle of a workflow task. */
  private static final Duration TASK_TIMEOUT = Duration.ofSeconds(8);

  private final TemporalConnection temporal;
  private final String libraryId;

  JobWorkflows(TemporalConnection temporal, String libraryId) {
    this.temporal = temporal;
    this.libraryId = libraryId;
  }

  /** Starts the workflow of a job, unless it is running. */
  void start(Job job) {
    start(job, new JobState.Signals(false, job.report().pausedByUser(), false, false, List.of()));
  }

  private void start(Job job, JobState.Signals signals) {
    JobReport report = job.report();
    JobState state = JobState.start(job.id(), job.alias(), placement(job.settings()), signals);
    String verb =
        switch (report.kind()) {
          case CRAWL -> "Crawl";
          case SYNC -> "Sync";
          case EMBED -> "Embed";
        };
    WorkflowOptions options =
        options(job.workflowId(), verb + " " + job.alias(), "From " + report.url());
    updateUiUrl(job);
    try {
      temporal.client().newUntypedWorkflowStub(verb + "Workflow", options).start(state);
    } catch (WorkflowExecutionAlreadyStarted running) {
      // Another caller has started it in the meantime.
    }
  }

  /** Starts a job's workflow after removing any ticket that an earlier run left in the queue. */
  void restart(Job job) {
    tellQueue(new Ticket(job.workflowId(), job.alias(), 0, Wish.LEAVE, 0));
    start(job);
  }

  /** Signals an open job, first starting its workflow if Temporal has lost it. */
  void signal(Job job, Consumer<Steerable> signal) {
    try {
      signal.accept(stub(job));
    } catch (WorkflowNotFoundException missing) {
      if (job.report().status().isOpen()) {
        restart(job);
        signal.accept(stub(job));
      }
    }
  }

  /** A workflow that Temporal has lost is started as cancelled, so that it begins no other step. */
  void cancel(Job job, boolean discard) {
    if (job.isOpen() && status(job.workflowId()).isEmpty()) {
      start(job, new JobState.Signals(false, false, true, discard, List.of()));
    }
    signal(job, workflow -> workflow.cancel(discard));
  }

  void tellQueue(Ticket ticket) {
    String id = TaskQueues.queueWorkflow(libraryId);
    var options = options(id, "The line of jobs", "Grants slots in order, one job to a source");
    WorkflowStub queue = temporal.client().newUntypedWorkflowStub("QueueWorkflow", options);
    queue.signalWithStart("update", new Object[] {ticket}, new Object[] {List.of()});
  }

  /** Empty if Temporal knows no such workflow. */
  Optional<WorkflowExecutionStatus> status(String workflowId) {
    return describe(workflowId)
        .map(description -> description.getWorkflowExecutionInfo().getStatus());
  }

  /**
   * Gives a job a new workflow id if its own belongs to another library, as in a copy of the
   * library that shares a cluster with its original. The job then starts again from its files.
   */
  void separateFromOriginal(Job job) {
    if (describe(job.workflowId())
        .map(description -> description.getExecutionConfig().getTaskQueue().getName())
        .filter(queue -> !queue.equals(TaskQueues.library(libraryId)))
        .isPresent()) {
      job.saveWorkflowId(job.id() + "-" + libraryId);
    }
  }

  void terminate(Job job, String reason) {
    if (isRunning(job.workflowId())) {
      temporal.client().newUntypedWorkflowStub(job.workflowId()).terminate(reason);
    }
  }

  private Optional<DescribeWorkflowExecutionResponse> describe(String workflowId) {
    var request =
        DescribeWorkflowExecutionRequest.newBuilder()
            .setNamespace(temporal.namespace())
            .setExecution(WorkflowExecution.newBuilder().setWorkflowId(workflowId))
            .build();
    try {
      return Optional.of(temporal.service().blockingStub().describeWorkflowExecution(request));
    } catch (StatusRuntimeException e) {
      if (e.getStatus().getCode() == Status.Code.NOT_FOUND) {
        return Optional.empty();
      }
      throw e;
    }
  }

  boolean isRunning(String workflowId) {
    return status(workflowId).filter(JobWorkflows::isRunning).isPresent();
  }

  static boolean isRunning(WorkflowExecutionStatus status) {
    return status == WorkflowExecutionStatus.WORKFLOW_EXECUTION_STATUS_RUNNING
        || status == WorkflowExecutionStatus.WORKFLOW_EXECUTION_STATUS_CONTINUED_AS_NEW;
  }

  /** The UI's port may change when the server restarts. */
  void updateUiUrl(Job job) {
    job.reporter().shownAt(temporal.uiUrl(job.workflowId()).orElse(null));
  }

  JobState.Placement placement(Settings settings) {
    return new JobState.Placement(
        libraryId,
        settings.get(JobSettings.HISTORY_LIMIT),
        temporal.hasSearchAttributes(),
        temporal.engine() == Engine.REMOTE);
  }

  /** Details are required, or the SDK cannot read back a schedule whose workflow has a summary. */
  WorkflowOptions options(String workflowId, String summary, String details) {
    return WorkflowOptions.newBuilder()
        .setWorkflowId(workflowId)
        .setTaskQueue(TaskQueues.library(libraryId))
        .setWorkflowTaskTimeout(TASK_TIMEOUT)
        .setStaticSummary(summary)
        .setStaticDetails(details)
        .build();
  }

  private Steerable stub(Job job) {
    return temporal.client().newWorkflowStub(Steerable.class, job.workflowId());
  }
}
