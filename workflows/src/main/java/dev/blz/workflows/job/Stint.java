package dev.blz.workflows.job;

import dev.blz.workflows.contract.Obstacle;
import org.jspecify.annotations.Nullable;

/** How one stretch of work in a slot ended. */
record Stint(boolean finished, @Nullable Obstacle obstacle) {
  static final Stint FINISHED = new Stint(true, null);
  static final Stint UNFINISHED = new Stint(false, null);

  static Stint blockedBy(Obstacle obstacle) {
    return new Stint(false, obstacle);
  }
}
