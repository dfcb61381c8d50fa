package dev.blz.workflows.job;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.workflows.contract.CrawlWorkflow;
import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.deps.DepsWorkflowImpl;
import dev.blz.workflows.queue.QueueWorkflowImpl;
import io.temporal.testing.WorkflowReplayer;
import io.temporal.workflow.WorkflowInit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Users' open workflows are replayed against new code, as these recorded histories are. */
class ReplayTest {
  static List<Path> histories() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/histories"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("histories")
  void aRecordedHistoryStillReplays(Path history) throws Exception {
    WorkflowReplayer.replayWorkflowExecution(
        history.toFile(),
        CrawlWorkflowImpl.class,
        SyncWorkflowImpl.class,
        EmbedWorkflowImpl.class,
        DepsWorkflowImpl.class,
        QueueWorkflowImpl.class);
  }

  @Test
  void aWorkflowThatTakesAnotherStepFirstDoesNot() {
    assertThatThrownBy(
            () ->
                WorkflowReplayer.replayWorkflowExecutionFromResource(
                    "histories/crawl-steered.json", Reordered.class))
        .hasStackTraceContaining("TMPRL1100");
  }

  public static final class Reordered extends JobUpdateHandler implements CrawlWorkflow {
    @WorkflowInit
    public Reordered(JobState state) {
      super("crawl", state);
    }

    @Override
    public JobSnapshot crawl(JobState state) {
      JobRun job = new JobRun(state.jobId(), state, this);
      job.awaitSlot();
      job.plan();
      return status();
    }
  }
}
