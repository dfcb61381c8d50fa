package dev.blz.activities.discovery.frontier;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Hands out the URLs that stand in line, ahead of the visit that the walk waits for. */
final class UrlDispatcher {
  private final VisitProcessor walk;
  private final Visits visits;
  private final Set<Candidate> unanswered = new LinkedHashSet<>();
  private int scanned;

  UrlDispatcher(VisitProcessor walk, Visits visits) {
    this.walk = walk;
    this.visits = visits;
  }

  /**
   * Offers URLs until the batch is full. One that was handed out and has no visit is offered again,
   * and none is offered that the limit may leave out.
   */
  void fill(UrlBatch batch) {
    VisitQueue line = walk.intake.line;
    List<Candidate> followUps = line.followUps();
    unanswered.addAll(followUps);
    unanswered.removeIf(candidate -> !isOpen(candidate));
    unanswered.forEach(candidate -> batch.offer(candidate.url));
    scanned = Math.max(scanned, line.cursor());
    while (!batch.isFull()
        && scanned < line.size()
        && scanned - line.cursor() + followUps.size() < walk.room()) {
      Candidate candidate = line.at(scanned++);
      if (isOpen(candidate)) {
        unanswered.add(candidate);
        batch.offer(candidate.url);
      }
    }
    // A URL that was not wanted when it was passed may be wanted by the time its turn comes.
    if (line.cursor() < scanned && isOpen(line.at(line.cursor()))) {
      batch.offer(line.at(line.cursor()).url);
    }
  }

  private boolean isOpen(Candidate candidate) {
    return walk.needsVisit(candidate) && visits.find(candidate.url).isEmpty();
  }
}
