package dev.blz.activities.discovery.frontier;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * The order in which visits are processed. Only processed visits add to it, so it is the same in
 * every run, however far ahead URLs were handed out.
 */
final class VisitQueue {
  /** How many visits a follow-up waits for, so that its request overlaps with others. */
  private static final int FOLLOW_UP_DELAY = 32;

  private final List<Candidate> queue = new ArrayList<>();
  private final Deque<FollowUp> followUps = new ArrayDeque<>();
  private int processed;
  private int cursor;

  /** A redirect's target or another spelling, which goes near the front of the queue. */
  private record FollowUp(Candidate candidate, int due) {}

  void append(Candidate candidate) {
    if (!candidate.queued) {
      candidate.queued = true;
      queue.add(candidate);
    }
  }

  void addFollowUp(Candidate candidate) {
    followUps.add(new FollowUp(candidate, processed + FOLLOW_UP_DELAY));
  }

  /**
   * The candidate whose visit is processed next.
   *
   * @param remainingCapacity how many more pages may be kept; follow-ups get that capacity first
   * @param stageEnd the position that is not passed until all follow-ups are done
   */
  Optional<Candidate> head(int remainingCapacity, int stageEnd) {
    if (followUpIsNext(remainingCapacity, stageEnd)) {
      return Optional.of(followUps.getFirst().candidate());
    }
    return cursor < Math.min(stageEnd, queue.size())
        ? Optional.of(queue.get(cursor))
        : Optional.empty();
  }

  /** Removes the candidate that {@link #head} returns for the same arguments. */
  void removeHead(int remainingCapacity, int stageEnd) {
    if (followUpIsNext(remainingCapacity, stageEnd)) {
      followUps.removeFirst();
    } else {
      queue.get(cursor++).queued = false;
    }
    processed++;
  }

  private boolean followUpIsNext(int remainingCapacity, int stageEnd) {
    return !followUps.isEmpty()
        && (cursor >= Math.min(stageEnd, queue.size())
            || followUps.size() >= remainingCapacity
            || followUps.getFirst().due() <= processed);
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

  Candidate at(int position) {
    return queue.get(position);
  }
}
