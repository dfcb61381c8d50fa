package dev.blz.workflows.queue;

import dev.blz.workflows.contract.QueueWorkflow.Place;
import dev.blz.workflows.contract.QueueWorkflow.Ticket;
import dev.blz.workflows.contract.QueueWorkflow.Wish;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The queue's state and rules: jobs start in the order in which they asked, and only one job at a
 * time works on a source.
 */
final class SlotQueue {
  private final Map<String, Place> places = new LinkedHashMap<>();

  SlotQueue(List<Place> initialPlaces) {
    initialPlaces.forEach(place -> places.put(place.ticket().workflowId(), place));
  }

  /** Ignores a repeated or older ticket. A newer one moves the job to the back, with no slot. */
  void update(Ticket ticket) {
    Place before = places.get(ticket.workflowId());
    if (ticket.wish() == Wish.LEAVE) {
      remove(ticket.workflowId());
    } else if (before == null || before.ticket().turn() < ticket.turn()) {
      remove(ticket.workflowId());
      places.put(
          ticket.workflowId(), new Place(ticket, false, before != null && before.claimsSource()));
    }
  }

  /** Adds a place from an earlier queue. A job that has asked again since keeps its new ticket. */
  void restore(Place place) {
    places.merge(
        place.ticket().workflowId(),
        place,
        (now, earlier) ->
            new Place(now.ticket(), now.active(), now.claimsSource() || earlier.claimsSource()));
  }

  void remove(String workflowId) {
    places.remove(workflowId);
  }

  /** Returns the first waiting job whose source is free, if there is capacity for it. */
  Optional<Ticket> nextToStart() {
    long active = places.values().stream().filter(Place::active).count();
    return waiting()
        .filter(place -> !sourceIsClaimedByAnotherJob(place))
        .findFirst()
        .map(Place::ticket)
        .filter(ticket -> active < ticket.capacity());
  }

  void activate(Ticket ticket) {
    places.put(ticket.workflowId(), new Place(ticket, true, true));
  }

  boolean hasWaiting() {
    return waiting().findAny().isPresent();
  }

  List<Place> places() {
    return List.copyOf(places.values());
  }

  private Stream<Place> waiting() {
    return places.values().stream()
        .filter(place -> !place.active() && place.ticket().wish() == Wish.RUN);
  }

  private boolean sourceIsClaimedByAnotherJob(Place candidate) {
    String alias = candidate.ticket().alias();
    return !candidate.claimsSource()
        && places.values().stream()
            .anyMatch(other -> other.claimsSource() && other.ticket().alias().equals(alias));
  }
}
