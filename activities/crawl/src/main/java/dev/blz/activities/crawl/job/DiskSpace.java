package dev.blz.activities.crawl.job;

import dev.blz.library.jobs.WaitReason;
import dev.blz.workflows.contract.Obstacle;
import java.nio.file.Path;
import java.util.Optional;

/** Pauses jobs before the disk is full, so that reports and Temporal can still write to it. */
public final class DiskSpace {
  private DiskSpace() {}

  public static Optional<Obstacle> obstacle(Job job) {
    Path library = job.settings().home().library();
    long minFree = job.settings().get(JobSettings.MIN_FREE_SPACE);
    if (library.toFile().getUsableSpace() >= minFree) {
      return Optional.empty();
    }
    String reason =
        "%s is full: under %d MB are free (%s)"
            .formatted(library, minFree >> 20, JobSettings.MIN_FREE_SPACE.key());
    return Optional.of(new Obstacle(WaitReason.DiskFull.PREFIX + reason, true));
  }
}
