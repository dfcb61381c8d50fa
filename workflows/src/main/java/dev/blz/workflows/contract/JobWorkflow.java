package dev.blz.workflows.contract;

import io.temporal.workflow.QueryMethod;
import io.temporal.workflow.UpdateMethod;
import io.temporal.workflow.UpdateValidatorMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The queries and updates of every job's workflow. An update does what the {@link Steerable} signal
 * of its name does, and answers once that has taken effect. One that cannot take effect is refused
 * with a failure of type {@link #ENDING}, {@link #WRONG_STATE} or {@link #INVALID_INPUT}.
 */
public interface JobWorkflow extends Steerable {
  String STATUS = "status";
  String QUEUE_PLACE = "ticket";
  String APPROVE = "approve";
  String CHANGE_PLAN = "changePlan";
  String PAUSE = "pause";
  String RESUME = "resume";
  String PRIORITY = "priority";

  // The SDK keeps the type of a validator's exception only if that is no Temporal failure.
  String ENDING = JobEndingException.class.getName();
  String WRONG_STATE = IllegalStateException.class.getName();
  String INVALID_INPUT = IllegalArgumentException.class.getName();

  /** The job has taken its last step or is being cancelled. */
  final class JobEndingException extends RuntimeException {
    public JobEndingException(String message) {
      super(message);
    }
  }

  @QueryMethod(name = STATUS, description = "The job's state and progress")
  JobSnapshot status();

  /** Lets the worker restore a queue that was terminated. Null if the job is not in the queue. */
  @QueryMethod(name = QUEUE_PLACE, description = "What the job has asked of the queue")
  QueueWorkflow.@Nullable Place queuePlace();

  @UpdateMethod(name = APPROVE, description = "Accept the plan")
  JobSnapshot approveAndAnswer();

  @UpdateValidatorMethod(updateName = APPROVE)
  void validateApproval();

  /** Makes the plan again. The job goes on waiting for approval. */
  @UpdateMethod(name = CHANGE_PLAN, description = "Change the plan, as in {\"limit\": 100}")
  LibraryActivities.PlanOutline changePlan(PlanChanges changes);

  @UpdateValidatorMethod(updateName = CHANGE_PLAN)
  void validatePlanChanges(PlanChanges changes);

  @UpdateMethod(name = PAUSE, description = "Finish the pages in flight, then wait")
  JobSnapshot pauseAndAnswer();

  @UpdateValidatorMethod(updateName = PAUSE)
  void validatePause();

  @UpdateMethod(name = RESUME, description = "Go on, with a new cap on credits if one is given")
  JobSnapshot resumeAndAnswer(@Nullable Integer maxCredits);

  @UpdateValidatorMethod(updateName = RESUME)
  void validateResume(@Nullable Integer maxCredits);

  /** {@code paths} is a path or URL, or a list of them. */
  @UpdateMethod(name = PRIORITY, description = "Fetch a path or a list of paths next")
  PriorityAnswer prioritizeAndAnswer(@Nullable Object paths);

  @UpdateValidatorMethod(updateName = PRIORITY)
  void validatePriority(@Nullable Object paths);

  /** The paths that the job will fetch next, and those whose pages it has already. */
  record PriorityAnswer(List<String> added, List<String> alreadyCrawled) {}
}
