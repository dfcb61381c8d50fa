package dev.blz.workflows.contract;

/** The Temporal names of one library, which keep libraries apart on a shared cluster. */
public final class TaskQueues {
  private TaskQueues() {}

  /** Workflows and everything that writes: only the library's own worker takes these. */
  public static String library(String libraryId) {
    return "blz-library-" + libraryId;
  }

  /** Scrapes, which any machine may take. */
  public static String scrapes(String libraryId) {
    return "blz-scrapes-" + libraryId;
  }

  /** The id of the library's {@link QueueWorkflow}. */
  public static String queueWorkflow(String libraryId) {
    return "blz-queue-" + libraryId;
  }
}
