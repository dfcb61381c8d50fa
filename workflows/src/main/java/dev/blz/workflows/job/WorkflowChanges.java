package dev.blz.workflows.job;

import io.temporal.workflow.Workflow;

/**
 * The changes to the order of a job's commands. A run that an earlier release took past the point
 * of a change replays without it. The ids are in users' histories.
 */
enum WorkflowChanges {
  COMMIT_BEFORE_OBSTACLE("commit-before-obstacle"),
  READ_REPORT("read-report"),
  CANCEL_SLOT_TIMER("cancel-slot-timer"),
  RECORD_APPROVAL("record-approval"),
  SINGLE_PRIORITY_PATH("single-priority-path"),
  EARLY_RESUME("early-resume"),
  NO_CHECK_WHILE_EMBEDDING("no-check-while-embedding"),
  REQUEUE_INTERRUPTED_SCRAPE("requeue-interrupted-scrape"),
  PENDING_BETWEEN_RUNS("pending-between-runs"),
  END_IN_ACTIVITY("end-in-activity"),
  IGNORE_FALSE_INPUT("ignore-false-input");

  private final String id;

  WorkflowChanges(String id) {
    this.id = id;
  }

  boolean applies() {
    return Workflow.getVersion(id, Workflow.DEFAULT_VERSION, 1) >= 1;
  }
}
