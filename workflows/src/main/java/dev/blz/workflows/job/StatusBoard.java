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

/** Tells the library and the Temporal UI where a job stands. */
final class StatusBoard {
  private final String jobId;
  private final JobState state;
  private final LedgerActivities ledger;
  private String status = "";
  private String reason = "";
  private String plan = "";
  private String progress = "";

  StatusBoard(String jobId, JobState state, LedgerActivities ledger) {
    this.jobId = jobId;
    this.state = state;
    this.ledger = ledger;
  }

  void announce(Phase phase) {
    announce(phase, null, Duration.ZERO);
  }

  void announce(Phase phase, @Nullable String why, Duration retryIn) {
    ledger.announce(jobId, phase, why, retryIn.toMillis());
    show(phase, why);
  }

  void end(Ending ending) {
    ledger.end(jobId, ending);
    Ending.Fault fault = ending.fault();
    show(ending.outcome(), fault == null ? null : fault.message());
  }

  void showPlan(String description) {
    plan = description;
    render();
  }

  void showProgress(String line) {
    progress = line;
    render();
  }

  private void show(Enum<?> standing, @Nullable String why) {
    String label = standing.name().toLowerCase(Locale.ROOT);
    if (state.placement().hasSearchAttributes() && !label.equals(status)) {
      Workflow.upsertTypedSearchAttributes(
          SearchAttributes.ALIAS.valueSet(state.alias()), SearchAttributes.STATE.valueSet(label));
    }
    status = label;
    reason = why == null ? "" : " (" + why + ")";
    render();
  }

  private void render() {
    Workflow.setCurrentDetails(
        "**%s** is %s%s\n\n%s\n\n%s"
            .formatted(state.alias(), status, reason, progress, plan)
            .strip());
  }
}
