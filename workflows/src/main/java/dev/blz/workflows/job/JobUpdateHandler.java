package dev.blz.workflows.job;

import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.JobWorkflow;
import dev.blz.workflows.contract.LedgerActivities.Phase;
import dev.blz.workflows.contract.LibraryActivities.PlanOutline;
import dev.blz.workflows.contract.PlanChanges;
import dev.blz.workflows.contract.QueueWorkflow.Place;
import dev.blz.workflows.contract.QueueWorkflow.Ticket;
import dev.blz.workflows.contract.QueueWorkflow.Wish;
import dev.blz.workflows.contract.Work;
import io.temporal.failure.ActivityFailure;
import io.temporal.failure.ApplicationFailure;
import io.temporal.workflow.Workflow;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Answers the queries and updates of a job. An update sets the flags that its signal sets, and then
 * waits for the job's steps to act on them. The class is public because the Temporal SDK calls the
 * handlers by reflection.
 */
public class JobUpdateHandler extends JobSignalHandler implements JobWorkflow {
  final ActivityStubs stubs;
  final WorkflowStatusReporter status;
  private final boolean mayScrape;
  private int runningActivities;
  private boolean readsWhole;
  private boolean ending;
  private boolean runIsOver;

  JobUpdateHandler(String kind, JobState state) {
    super(state);
    stubs = new ActivityStubs(state.placement());
    status = new WorkflowStatusReporter(kind, state, stubs.ledger);
    mayScrape = !kind.equals("embed");
    knowsWork(state.work());
  }

  @Override
  public JobSnapshot status() {
    return status.snapshot();
  }

  @Override
  public @Nullable Place queuePlace() {
    if (latestTurn() == 0 || ending) {
      return null;
    }
    Ticket ticket =
        new Ticket(
            Workflow.getInfo().getWorkflowId(),
            status().alias(),
            latestTurn(),
            wantsSlot() ? Wish.RUN : Wish.REST,
            1);
    return new Place(ticket, holdsSlot(), grantedTurn() > 0);
  }

  @Override
  public void validateApproval() {
    requireNotEnding();
  }

  @Override
  public JobSnapshot approveAndAnswer() {
    approve();
    return statusOnce(() -> !status.isIn(Phase.AWAITING_APPROVAL));
  }

  @Override
  public void validatePlanChanges(PlanChanges changes) {
    requireNotEnding();
    require(
        changes != null,
        IllegalArgumentException::new,
        "Give the changes, as in {\"limit\": 100}.");
    require(
        changes.limit() == null || changes.limit() > 0,
        IllegalArgumentException::new,
        "The limit must be at least 1.");
    requireCreditCap(changes.maxCredits());
    require(
        !isApproved() && status().kind().equals("crawl"),
        IllegalStateException::new,
        "Only a plan that awaits approval can be changed.");
  }

  @Override
  public PlanOutline changePlan(PlanChanges changes) {
    PlanOutline plan = callActivity(jobId -> stubs.library.changePlan(jobId, changes));
    status.showPlan(plan.description());
    return plan;
  }

  @Override
  public void validatePause() {
    requireNotEnding();
  }

  @Override
  public JobSnapshot pauseAndAnswer() {
    pause();
    return statusOnce(() -> !isPaused() || status.isPausedByUser());
  }

  @Override
  public void validateResume(@Nullable Integer maxCredits) {
    requireNotEnding();
    requireCreditCap(maxCredits);
  }

  /** What has blocked the job may block it again at once, so any new report is the answer. */
  @Override
  public JobSnapshot resumeAndAnswer(@Nullable Integer maxCredits) {
    if (maxCredits != null) {
      var unused =
          callActivity(
              jobId -> {
                stubs.ledger.setCreditCap(jobId, maxCredits);
                return maxCredits;
              });
    }
    int reportsBefore = status.reportCount();
    resume();
    return statusOnce(
        () -> !status.isIn(Phase.PAUSED) || status.reportCount() != reportsBefore || isPaused());
  }

  @Override
  public void validatePriority(@Nullable Object paths) {
    requireNotEnding();
    require(
        !PriorityPaths.parse(paths).isEmpty(),
        IllegalArgumentException::new,
        "Give a path or a list of paths.");
    require(
        mayScrape && !readsWhole,
        IllegalStateException::new,
        "This job does not fetch page by page.");
    require(takesPriority(), JobEndingException::new, "The job has finished fetching.");
  }

  @Override
  public PriorityAnswer prioritizeAndAnswer(@Nullable Object payload) {
    List<String> paths = PriorityPaths.parse(payload);
    return callActivity(
        jobId -> {
          PriorityAnswer answer = stubs.ledger.acceptPriority(jobId, paths);
          priority(paths);
          return answer;
        });
  }

  void knowsWork(@Nullable Work work) {
    readsWhole = work != null && work != Work.SCRAPE;
  }

  /** Waits until no update is changing the job in the library. */
  void awaitUpdateActivities() {
    Workflow.await(() -> runningActivities == 0);
  }

  /** Refuses all further updates. */
  void beginEnding() {
    ending = true;
    refuseFurtherPriority();
    awaitUpdateActivities();
  }

  /** Gives the updates that are still waiting their answer, which would be lost with the run. */
  void endRun() {
    awaitUpdateActivities();
    runIsOver = true;
    Workflow.await(Workflow::isEveryHandlerFinished);
  }

  /** Ends the run of a scheduled workflow that has no job to do. */
  JobSnapshot skip(String reason) {
    status.showSkipped(reason);
    beginEnding();
    endRun();
    return status();
  }

  private JobSnapshot statusOnce(BooleanSupplier hasTakenEffect) {
    Workflow.await(() -> runIsOver || hasTakenEffect.getAsBoolean());
    return status();
  }

  /** The activity's failure is the update's, and does not end the job. */
  private <T> T callActivity(Function<String, T> activity) {
    runningActivities++;
    try {
      Workflow.await(() -> status().jobId() != null || ending);
      String jobId = status().jobId();
      if (jobId == null) {
        throw ApplicationFailure.newNonRetryableFailure("The workflow has no job.", ENDING);
      }
      T result = activity.apply(jobId);
      status.refresh();
      return result;
    } catch (ActivityFailure failure) {
      throw failure.getCause() instanceof ApplicationFailure refusal ? refusal : failure;
    } finally {
      runningActivities--;
    }
  }

  private void requireNotEnding() {
    require(!ending && !isCancelled(), JobEndingException::new, "The job is ending.");
  }

  private static void requireCreditCap(@Nullable Integer maxCredits) {
    require(
        maxCredits == null || maxCredits >= 0,
        IllegalArgumentException::new,
        "A cap cannot be negative.");
  }

  private static void require(
      boolean holds, Function<String, RuntimeException> refusal, String message) {
    if (!holds) {
      throw WorkflowFailures.withoutStackTrace(refusal.apply(message));
    }
  }
}
