package dev.blz.activities.crawl.job;

import dev.blz.workflows.contract.Obstacle;
import java.nio.file.Path;
import java.util.Optional;

/** Stops jobs before the disk is quite full, while reports and Temporal can still be written. */
public final class DiskSpace {
  private DiskSpace() {}

  public static Optional<Obstacle> obstacle(Job job) {
    Path library = job.settings().home().library();
    long wanted = job.settings().get(JobSettings.MIN_FREE_SPACE);
    if (library.toFile().getUsableSpace() >= wanted) {
      return Optional.empty();
    }
    return Optional.of(
        new Obstacle(
            "the disk of %s is full: under %d MB are free (%s)"
                .formatted(library, wanted >> 20, JobSettings.MIN_FREE_SPACE.key()),
            true));
  }
}
