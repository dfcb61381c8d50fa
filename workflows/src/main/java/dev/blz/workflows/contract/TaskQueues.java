package dev.blz.workflows.contract;

/**
 * The names of a library's task queues and of its queue workflow. Each contains the library's id,
 * so that libraries can share a cluster.
 */
public final class TaskQueues {
  private TaskQueues() {}

  /**
   * The task queue for workflows and for activities that write. Only the library's own worker polls
   * it.
   */
  public static String library(String libraryId) {
    return "blz-library-" + libraryId;
  }

  /** The task queue for scrapes, which workers on any machine may poll. */
  public static String scrapes(String libraryId) {
    return "blz-scrapes-" + libraryId;
  }

  /** The id of the library's {@link QueueWorkflow}. */
  public static String queueWorkflow(String libraryId) {
    return "blz-queue-" + libraryId;
  }
}
