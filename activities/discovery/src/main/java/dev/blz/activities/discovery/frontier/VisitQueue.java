package dev.blz.activities.discovery.frontier;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * The order in which visits are taken in. It grows only by what earlier visits showed, so it is the
 * same in every run, however far ahead URLs were handed out.
 */
final class VisitQueue {
  /** How many places a follow-up waits, so that its request overlaps with others. */
  private static final int PATIENCE = 32;

  private final List<Candidate> queue = new ArrayList<>();
  private final Deque<FollowUp> followUps = new ArrayDeque<>();
  private int taken;
  private int cursor;

  /** A redirect's target or another spelling, which inherits a place near the front. */
  private record FollowUp(Candidate candidate, int due) {}

  void append(Candidate candidate) {
    if (!candidate.queued) {
      candidate.queued = true;
      queue.add(candidate);
    }
  }

  void followUp(Candidate candidate) {
    followUps.add(new FollowUp(candidate, taken + PATIENCE));
  }

  /**
   * The candidate whose visit comes next.
   *
   * @param room how many more pages may be kept; follow-ups have the first claim on it
   * @param end the place in the queue before which all follow-ups must be done
   */
  Optional<Candidate> head(int room, int end) {
    if (followUpIsNext(room, end)) {
      return Optional.of(followUps.getFirst().candidate());
    }
    return cursor < Math.min(end, queue.size()) ? Optional.of(queue.get(cursor)) : Optional.empty();
  }

  /** Removes what {@link #head} gives for the same arguments. */
  void removeHead(int room, int end) {
    if (followUpIsNext(room, end)) {
      followUps.removeFirst();
    } else {
      queue.get(cursor++).queued = false;
    }
    taken++;
  }

  private boolean followUpIsNext(int room, int end) {
    return !followUps.isEmpty()
        && (cursor >= Math.min(end, queue.size())
            || followUps.size() >= room
            || followUps.getFirst().due() <= taken);
  }

  List<Candidate> followUps() {
    return followUps.stream().map(FollowUp::candidate).toList();
  }

  int cursor() {
    return cursor;
  }

  int size() {
    return queue.size();
  }

  Candidate at(int place) {
    return queue.get(place);
  }
}
