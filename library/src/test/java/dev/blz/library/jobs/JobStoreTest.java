package dev.blz.library.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobStoreTest {
  @TempDir Path library;

  @Test
  void anAliasMeansItsLatestJobWhileTheOldestOpenOneWritesTheSource() {
    JobStore store = new JobStore(library);
    store.save(job("blz_a", JobStatus.COMPLETED, 1), true);
    store.save(job("blz_z", JobStatus.PAUSED, 2), true);
    store.save(job("blz_m", JobStatus.PENDING, 3), false);

    assertThat(store.get("acme").jobId()).isEqualTo("blz_m");
    assertThat(store.openJobFor("acme").orElseThrow().jobId()).isEqualTo("blz_z");
    assertThat(store.get("blz_a")).isEqualTo(job("blz_a", JobStatus.COMPLETED, 1));
  }

  @Test
  void anIdNeverNamesAPathOutsideTheJobs() {
    assertThatThrownBy(() -> new JobStore(library).get("../blz_a"))
        .isInstanceOfSatisfying(
            BlzException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.NOT_FOUND));
  }

  private static JobReport job(String id, JobStatus status, int second) {
    return JobReport.opened(
        id, JobKind.CRAWL, "acme", "https://acme.test/", status, Instant.ofEpochSecond(second));
  }
}
