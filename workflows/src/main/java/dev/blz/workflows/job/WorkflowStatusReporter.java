package dev.blz.workflows.job;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.LedgerActivities;
import dev.blz.workflows.contract.LedgerActivities.Phase;
import dev.blz.workflows.contract.SearchAttributes;
import io.temporal.workflow.Workflow;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reports a job's status. The {@code report} methods store it in the library and show it in the
 * Temporal UI. The {@code show} methods change only the UI.
 */
final class WorkflowStatusReporter {
  private final String jobId;
  private final JobState state;
  private final LedgerActivities ledger;
  private String statusLabel = "";
  private String reasonSuffix = "";
  private String plan = "";
  private String progress = "";

  WorkflowStatusReporter(String jobId, JobState state, LedgerActivities ledger) {
    this.jobId = jobId;
    this.state = state;
    this.ledger = ledger;
  }

  void reportIfChanged(Phase phase) {
    if (!labelOf(phase).equals(statusLabel)) {
      report(phase);
    }
  }

  void report(Phase phase) {
    report(phase, null, Duration.ZERO);
  }

  void report(Phase phase, @Nullable String reason, Duration retryIn) {
    ledger.announce(jobId, phase, reason, retryIn.toMillis());
    showStatus(phase, reason);
  }

  void reportEnd(Ending ending) {
    ledger.end(jobId, ending);
    Ending.Fault fault = ending.fault();
    showStatus(ending.outcome(), fault == null ? null : fault.message());
  }

  void showPlan(String description) {
    plan = description;
    updateDetails();
  }

  void showProgress(String line) {
    progress = line;
    updateDetails();
  }

  private void showStatus(Enum<?> status, @Nullable String reason) {
    String label = labelOf(status);
    if (state.placement().hasSearchAttributes() && !label.equals(statusLabel)) {
      Workflow.upsertTypedSearchAttributes(
          SearchAttributes.ALIAS.valueSet(state.alias()), SearchAttributes.STATE.valueSet(label));
    }
    statusLabel = label;
    reasonSuffix = reason == null ? "" : " (" + reason + ")";
    updateDetails();
  }

  private static String labelOf(Enum<?> status) {
    return status.name().toLowerCase(Locale.ROOT);
  }

  private void updateDetails() {
    Workflow.setCurrentDetails(
        "**%s** is %s%s\n\n%s\n\n%s"
            .formatted(state.alias(), statusLabel, reasonSuffix, progress, plan)
            .strip());
  }
}
