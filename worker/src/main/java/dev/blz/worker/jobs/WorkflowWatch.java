package dev.blz.worker.jobs;

import static java.util.Objects.requireNonNull;

import io.temporal.client.WorkflowClient;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** Knows which workflows are still running from a long poll on each, so that none is polled. */
final class WorkflowWatch {
  private final WorkflowClient client;
  private final Map<String, CompletableFuture<?>> results = new ConcurrentHashMap<>();

  WorkflowWatch(WorkflowClient client) {
    this.client = client;
  }

  /** Watches a workflow that was just seen running, through any continue-as-new. */
  void add(String workflowId) {
    results.computeIfAbsent(
        workflowId, id -> client.newUntypedWorkflowStub(id).getResultAsync(Object.class));
  }

  /** Stops watching the workflows that have ended or cannot be reached, and returns their ids. */
  Set<String> removeEnded() {
    Set<String> ended = new HashSet<>(results.keySet());
    ended.removeIf(id -> !requireNonNull(results.get(id)).isDone());
    results.keySet().removeAll(ended);
    return ended;
  }

  boolean contains(String workflowId) {
    return results.containsKey(workflowId);
  }
}
