package dev.blz.workflows.contract;

import io.temporal.workflow.QueryMethod;
import io.temporal.workflow.WorkflowInterface;
import io.temporal.workflow.WorkflowMethod;
import java.util.List;

/**
 * Adds a project's dependencies, each by a {@link CrawlWorkflow} that is its child. A package that
 * fails does not stop the others. Cancelling it cancels the children that are running.
 */
@WorkflowInterface
public interface DepsWorkflow {
  @WorkflowMethod
  Tally addAll(State state);

  @QueryMethod
  Tally tally();

  /**
   * The input, and what continue-as-new carries to the next run. The packages and the caller's
   * secrets are in a file under the job's id.
   *
   * @param concurrency how many children run at once
   */
  record State(String jobId, int concurrency, Tally tally) {}

  /**
   * How many packages have been dealt with.
   *
   * @param firstFailed the aliases of the first few that failed
   */
  record Tally(int total, int added, int failed, List<String> firstFailed) {
    public static Tally of(int total) {
      return new Tally(total, 0, 0, List.of());
    }
  }
}
