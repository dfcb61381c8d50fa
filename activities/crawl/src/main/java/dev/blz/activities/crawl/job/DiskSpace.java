package dev.blz.activities.crawl.job;

import dev.blz.library.jobs.WaitReason;
import dev.blz.workflows.contract.Obstacle;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Stops jobs before the disk is completely full, while reports and Temporal can still be written.
 */
public final class DiskSpace {
  private DiskSpace() {}

  public static Optional<Obstacle> obstacle(Job job) {
    Path library = job.settings().home().library();
    long minFree = job.settings().get(JobSettings.MIN_FREE_SPACE);
    if (library.toFile().getUsableSpace() >= minFree) {
      return Optional.empty();
    }
    return Optional.of(
        new Obstacle(
            WaitReason.DiskFull.PREFIX
                + "%s is full: under %d MB are free (%s)"
                    .formatted(library, minFree >> 20, JobSettings.MIN_FREE_SPACE.key()),
            true));
  }
}
