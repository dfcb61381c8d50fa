package dev.blz.worker.jobs;

import dev.blz.library.source.Origin;
import java.util.List;
import java.util.Map;

/**
 * What {@code blz deps} asks of the library's worker. The names of the methods are RPC routes, and
 * must not change.
 */
public interface DepsControl {
  /** Starts the workflow that adds these packages, and returns its id. */
  String start(Request request);

  boolean isRunning(String jobId);

  /** The packages that have been added stay. */
  void cancel(String jobId);

  /** It holds the caller's secrets, so it stays out of workflow history. */
  record Request(String project, List<Addition> packages, Map<String, String> environment) {
    @Override
    public String toString() {
      return "Request[" + project + "]";
    }
  }

  /** A package, and the alias that its source gets. */
  record Addition(String alias, Origin origin) {}
}
