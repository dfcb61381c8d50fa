package dev.blz.workflows.job;

import static java.util.Objects.requireNonNull;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.LedgerActivities;
import dev.blz.workflows.contract.LedgerActivities.Batch;
import dev.blz.workflows.contract.LedgerActivities.Phase;
import dev.blz.workflows.contract.SearchAttributes;
import io.temporal.workflow.Workflow;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Holds a job's status for the {@code status} query and the Temporal UI. The {@code report} methods
 * also store it in the library, and the {@code show} methods do not.
 */
final class WorkflowStatusReporter {
  private final JobState state;
  private final LedgerActivities ledger;
  private JobSnapshot snapshot;
  private @Nullable String jobId;

  /** The state that the workflow last reported. A long step may have changed the report since. */
  private String statusLabel = "";

  private @Nullable String reportedReason;
  private int reportCount;
  private String plan = "";

  WorkflowStatusReporter(String kind, JobState state, LedgerActivities ledger) {
    this.state = state;
    this.ledger = ledger;
    jobId = state.jobId();
    snapshot = JobSnapshot.initial(jobId, kind, state.alias());
  }

  /** A scheduled sync learns the id of its job only after it has started. */
  void begin(String id) {
    jobId = id;
    snapshot = JobSnapshot.initial(id, snapshot.kind(), state.alias());
    refresh();
  }

  JobSnapshot snapshot() {
    return snapshot;
  }

  boolean isIn(Phase phase) {
    return labelOf(phase).equals(statusLabel);
  }

  boolean isPausedByUser() {
    return isIn(Phase.PAUSED) && reportedReason == null;
  }

  int reportCount() {
    return reportCount;
  }

  /** Reads the counts that an activity has changed in the library. */
  void refresh() {
    if (WorkflowChanges.READ_REPORT.applies()) {
      show(ledger.describe(requireNonNull(jobId)));
    }
  }

  void reportIfChanged(Phase phase) {
    if (!isIn(phase)) {
      report(phase);
    }
  }

  void report(Phase phase) {
    report(phase, null, Duration.ZERO);
  }

  void report(Phase phase, @Nullable String reason, Duration retryIn) {
    showStatus(
        labelOf(phase),
        reason,
        ledger.announce(requireNonNull(jobId), phase, reason, retryIn.toMillis()));
  }

  void showEnd(Ending ending, @Nullable JobSnapshot stored) {
    Ending.Fault fault = ending.fault();
    showStatus(labelOf(ending.outcome()), fault == null ? null : fault.message(), stored);
  }

  void showSkipped(String reason) {
    show(snapshot.withStatus("skipped", reason));
  }

  void showPlan(String description) {
    plan = description;
    show(snapshot);
  }

  void showProgress(Batch batch) {
    JobSnapshot job = batch.job();
    show(job != null ? job : snapshot.withProgressLine(batch.progress()));
  }

  private void show(JobSnapshot latest) {
    snapshot = latest;
    String reason = snapshot.reason() == null ? "" : " (" + snapshot.reason() + ")";
    Workflow.setCurrentDetails(
        "**%s** (%s): %s%s\n\n%s\n\n%s"
            .formatted(
                state.alias(),
                snapshot.kind(),
                snapshot.status().replace('_', ' '),
                reason,
                snapshot.summary(),
                plan)
            .strip());
  }

  /** The activities of an earlier release returned nothing for {@code stored}. */
  private void showStatus(String label, @Nullable String reason, @Nullable JobSnapshot stored) {
    if (state.placement().hasSearchAttributes() && !label.equals(statusLabel)) {
      Workflow.upsertTypedSearchAttributes(
          SearchAttributes.ALIAS.valueSet(state.alias()), SearchAttributes.STATE.valueSet(label));
    }
    statusLabel = label;
    reportedReason = reason;
    reportCount++;
    show(stored != null ? stored : snapshot.withStatus(label, reason));
  }

  private static String labelOf(Enum<?> status) {
    return status.name().toLowerCase(Locale.ROOT);
  }
}
