package dev.blz.workflows.queue;

import dev.blz.workflows.contract.QueueWorkflow.Place;
import dev.blz.workflows.contract.QueueWorkflow.Ticket;
import dev.blz.workflows.contract.QueueWorkflow.Wish;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The rules of the queue: first come, first served, and one job to a source. */
final class Line {
  private final Map<String, Place> places = new LinkedHashMap<>();

  Line(List<Place> carried) {
    carried.forEach(place -> places.put(place.ticket().workflowId(), place));
  }

  void update(Ticket ticket) {
    Place before = places.get(ticket.workflowId());
    if (ticket.wish() == Wish.LEAVE) {
      remove(ticket.workflowId());
    } else if (before == null || before.ticket().turn() != ticket.turn()) {
      remove(ticket.workflowId());
      places.put(
          ticket.workflowId(), new Place(ticket, false, before != null && before.claimsSource()));
    }
  }

  void remove(String workflowId) {
    places.remove(workflowId);
  }

  /** The first waiting job that may start now. */
  Optional<Ticket> next() {
    long active = places.values().stream().filter(Place::active).count();
    return waiting()
        .filter(place -> !sourceIsTaken(place))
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

  private boolean sourceIsTaken(Place wanting) {
    return !wanting.claimsSource()
        && places.values().stream()
            .anyMatch(
                other ->
                    other.claimsSource()
                        && other.ticket().alias().equals(wanting.ticket().alias()));
  }
}
