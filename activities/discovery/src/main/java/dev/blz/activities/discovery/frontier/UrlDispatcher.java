package dev.blz.activities.discovery.frontier;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Hands out queued URLs ahead of the visit that the {@link VisitProcessor} is waiting for. */
final class UrlDispatcher {
  private final VisitProcessor processor;
  private final Visits visits;
  private final Set<Candidate> outstanding = new LinkedHashSet<>();
  private int scanned;

  UrlDispatcher(VisitProcessor processor, Visits visits) {
    this.processor = processor;
    this.visits = visits;
  }

  /**
   * Offers URLs until the batch is full. A URL that was handed out but has no visit is offered
   * again. A URL that may fall beyond the page limit is not offered.
   */
  void fill(UrlBatch batch) {
    VisitQueue queue = processor.admission.queue;
    List<Candidate> followUps = queue.followUps();
    outstanding.addAll(followUps);
    outstanding.removeIf(candidate -> !awaitsVisit(candidate));
    outstanding.forEach(candidate -> batch.offer(candidate.url));
    scanned = Math.max(scanned, queue.cursor());
    while (!batch.isFull()
        && scanned < queue.size()
        && scanned - queue.cursor() + followUps.size() < processor.remainingCapacity()) {
      Candidate candidate = queue.at(scanned++);
      if (awaitsVisit(candidate)) {
        outstanding.add(candidate);
        batch.offer(candidate.url);
      }
    }
    // A URL that the scan skipped may have become wanted by the time it reaches the head.
    if (queue.cursor() < scanned && awaitsVisit(queue.at(queue.cursor()))) {
      batch.offer(queue.at(queue.cursor()).url);
    }
  }

  private boolean awaitsVisit(Candidate candidate) {
    return processor.needsVisit(candidate) && visits.find(candidate.url).isEmpty();
  }
}
