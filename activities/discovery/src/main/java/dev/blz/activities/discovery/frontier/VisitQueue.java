package dev.blz.activities.discovery.frontier;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The order in which visits are processed. Only processed visits add to it, so it is the same in
 * every run, however far ahead URLs were handed out.
 */
final class VisitQueue {
  /** How many visits a follow-up waits for, so that its request overlaps with others. */
  private static final int FOLLOW_UP_DELAY = 32;

  private final List<Candidate> queue = new ArrayList<>();
  private final Deque<FollowUp> followUps = new ArrayDeque<>();
  private final List<Candidate> inOrderOfDiscovery = new ArrayList<>();
  private int processed;
  private int cursor;

  /** The order is final up to this position. Only those URLs may be handed out. */
  private int settled;

  private int timesShared;
  private String lastProcessed = "";

  /** A redirect's target or another spelling, which goes near the front of the queue. */
  private record FollowUp(Candidate candidate, int due) {}

  void append(Candidate candidate) {
    if (!candidate.queued) {
      candidate.queued = true;
      candidate.referrer = candidate.depth == 0 ? "" : lastProcessed;
      queue.add(candidate);
      inOrderOfDiscovery.add(candidate);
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
    settle(remainingCapacity, Math.min(stageEnd, queue.size()));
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
      lastProcessed = followUps.removeFirst().candidate().key;
    } else {
      lastProcessed = queue.get(cursor).key;
      queue.get(cursor++).queued = false;
    }
    processed++;
  }

  /**
   * Settles new URLs at once while the limit is far off. Closer to it, they wait until the settled
   * ones are done, since those may show sections that deserve a share.
   */
  private void settle(int remainingCapacity, int end) {
    int waiting = end - cursor;
    if (waiting <= (cursor == settled ? remainingCapacity : remainingCapacity / 4)) {
      settled = end;
    } else if (cursor == settled) {
      Set<Candidate> unsettled = new HashSet<>(queue.subList(cursor, end));
      // The pages that are done take their turns too, so their sections' shares count as used.
      List<Candidate> shared = SectionShares.interleave(queue.subList(0, end));
      Collections.copy(
          queue.subList(cursor, end), shared.stream().filter(unsettled::remove).toList());
      // The growing minimum bounds the number of sorts if few pages are kept.
      settled = Math.min(end, cursor + Math.max(remainingCapacity / 2, ++timesShared));
    }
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

  int settled() {
    return settled;
  }

  List<Candidate> inOrderOfDiscovery() {
    return inOrderOfDiscovery;
  }

  Candidate at(int position) {
    return queue.get(position);
  }
}
