package dev.blz.worker.jobs;

import dev.blz.activities.crawl.job.Job;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.worker.jobs.JobControl.StuckWorkflow;
import io.temporal.api.common.v1.WorkflowExecution;
import io.temporal.api.enums.v1.WorkflowTaskFailedCause;
import io.temporal.api.failure.v1.Failure;
import io.temporal.api.history.v1.HistoryEvent;
import io.temporal.api.workflowservice.v1.DescribeWorkflowExecutionResponse;
import io.temporal.api.workflowservice.v1.GetWorkflowExecutionHistoryReverseRequest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the library's workflows whose task keeps failing, which no message can reach any more. */
record StuckWorkflows(TemporalConnection temporal, JobWorkflows workflows) {
  static final String TERMINATION_REASON = "Its workflow task kept failing.";

  /** Each crash of the worker times one attempt out, so a few timeouts prove nothing. */
  private static final int MAX_TIMED_OUT_ATTEMPTS = 4;

  private static final int MAX_LISTED = 1000;

  /** Also looks at the workflows that belong to no job, such as one that blocks its schedule. */
  List<StuckWorkflow> find(List<Job> openJobs) {
    if (temporal.engine() == Engine.IN_PROCESS) {
      return List.of();
    }
    Stream<String> known =
        Stream.concat(openJobs.stream().map(Job::workflowId), Stream.of(workflows.queueId()));
    return Stream.concat(known, listRunning().stream())
        .distinct()
        .flatMap(id -> check(id).stream())
        .toList();
  }

  Optional<StuckWorkflow> check(String workflowId) {
    DescribeWorkflowExecutionResponse workflow = workflows.describe(workflowId).orElse(null);
    if (workflow == null
        || !JobWorkflows.isRunning(workflow.getWorkflowExecutionInfo().getStatus())) {
      return Optional.empty();
    }
    int attempt = workflow.getPendingWorkflowTask().getAttempt();
    return attempt < 2 || temporal.engine() == Engine.IN_PROCESS
        ? Optional.empty()
        : lastFailure(workflow.getWorkflowExecutionInfo().getExecution())
            .or(() -> Optional.of("it times out").filter(any -> attempt > MAX_TIMED_OUT_ATTEMPTS))
            .map(cause -> new StuckWorkflow(workflowId, attempt, cause));
  }

  /** Temporal records only the first of a row of failures. */
  private Optional<String> lastFailure(WorkflowExecution run) {
    var request =
        GetWorkflowExecutionHistoryReverseRequest.newBuilder()
            .setNamespace(temporal.namespace())
            .setExecution(run)
            .build();
    return temporal
        .service()
        .blockingStub()
        .getWorkflowExecutionHistoryReverse(request)
        .getHistory()
        .getEventsList()
        .stream()
        .filter(
            event ->
                event.hasWorkflowTaskFailedEventAttributes()
                    || event.hasWorkflowTaskCompletedEventAttributes())
        .findFirst()
        .filter(HistoryEvent::hasWorkflowTaskFailedEventAttributes)
        .map(HistoryEvent::getWorkflowTaskFailedEventAttributes)
        // This only means that a message arrived as the workflow was about to end.
        .filter(
            failed ->
                failed.getCause()
                    != WorkflowTaskFailedCause.WORKFLOW_TASK_FAILED_CAUSE_UNHANDLED_COMMAND)
        .map(failed -> rootCause(failed.getFailure()));
  }

  private static String rootCause(Failure failure) {
    return failure.hasCause()
        ? rootCause(failure.getCause())
        : failure.getMessage().lines().findFirst().orElse("");
  }

  private List<String> listRunning() {
    String query =
        "TaskQueue = '%s' AND ExecutionStatus = 'Running'".formatted(workflows.taskQueue());
    return temporal
        .client()
        .listExecutions(query)
        .limit(MAX_LISTED)
        .map(running -> running.getExecution().getWorkflowId())
        .toList();
  }
}
