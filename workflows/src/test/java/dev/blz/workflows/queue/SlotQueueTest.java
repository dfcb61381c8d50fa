package dev.blz.workflows.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.workflows.contract.QueueWorkflow.Ticket;
import dev.blz.workflows.contract.QueueWorkflow.Wish;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SlotQueueTest {
  private final SlotQueue queue = new SlotQueue(List.of());

  @Test
  void jobsStartInOrderAsSlotsComeFree() {
    wish("a", "one", 1, Wish.RUN, 1);
    wish("b", "two", 1, Wish.RUN, 1);
    wish("c", "three", 1, Wish.RUN, 1);

    assertThat(grantAll()).containsExactly("a");
    wish("a", "one", 1, Wish.LEAVE, 1);
    assertThat(grantAll()).containsExactly("b");
  }

  @Test
  void aRepeatedRequestKeepsItsPlaceAndItsSlot() {
    wish("a", "one", 1, Wish.RUN, 1);
    wish("b", "two", 1, Wish.RUN, 1);
    wish("a", "one", 1, Wish.RUN, 1);
    assertThat(grantAll()).containsExactly("a");

    wish("a", "one", 1, Wish.RUN, 1);
    assertThat(grantAll()).isEmpty();
  }

  @Test
  void anOlderTicketTakesNoSlotAway() {
    wish("a", "one", 3, Wish.RUN, 1);
    wish("b", "two", 1, Wish.RUN, 1);
    grantAll();

    wish("a", "one", 2, Wish.REST, 1);

    assertThat(grantAll()).isEmpty();
  }

  @Test
  void aPausedJobFreesItsSlotButNotItsSource() {
    wish("a", "one", 1, Wish.RUN, 1);
    grantAll();
    wish("same", "one", 1, Wish.RUN, 1);
    wish("other", "two", 1, Wish.RUN, 1);

    wish("a", "one", 2, Wish.REST, 1);
    assertThat(grantAll()).containsExactly("other");

    wish("a", "one", 3, Wish.RUN, 1);
    wish("other", "two", 1, Wish.LEAVE, 1);
    assertThat(grantAll()).containsExactly("a");
  }

  @Test
  void twoJobsNeverShareASourceHoweverManySlotsThereAre() {
    wish("a", "one", 1, Wish.RUN, 3);
    wish("b", "one", 1, Wish.RUN, 3);
    wish("c", "two", 1, Wish.RUN, 3);

    assertThat(grantAll()).containsExactly("a", "c");
  }

  private void wish(String job, String alias, int turn, Wish wish, int capacity) {
    queue.update(new Ticket(job, alias, turn, wish, capacity));
  }

  private List<String> grantAll() {
    List<String> granted = new ArrayList<>();
    for (var next = queue.nextToStart(); next.isPresent(); next = queue.nextToStart()) {
      queue.activate(next.get());
      granted.add(next.get().workflowId());
    }
    return granted;
  }
}
