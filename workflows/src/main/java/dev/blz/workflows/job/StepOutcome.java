package dev.blz.workflows.job;

import dev.blz.workflows.contract.Obstacle;
import org.jspecify.annotations.Nullable;

/** The result of one call of a step. A step that is unfinished or blocked is called again. */
record StepOutcome(boolean finished, @Nullable Obstacle obstacle) {
  static final StepOutcome FINISHED = new StepOutcome(true, null);
  static final StepOutcome UNFINISHED = new StepOutcome(false, null);

  static StepOutcome unfinishedIf(boolean moreIsLeft) {
    return moreIsLeft ? UNFINISHED : FINISHED;
  }

  static StepOutcome blockedBy(Obstacle obstacle) {
    return new StepOutcome(false, obstacle);
  }
}
