package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.workflows.contract.DepsWorkflow;
import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.Steerable;
import dev.blz.workflows.contract.Work;
import io.temporal.client.WorkflowStub;
import io.temporal.failure.ApplicationFailure;
import io.temporal.failure.CanceledFailure;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class DepsWorkflowTest extends WorkflowTestBase {
  private FakeJob addPackage(String alias) {
    FakeJob created = newJob("job-" + alias, alias);
    created.work = Work.READ;
    packages.jobs.add(created);
    return created;
  }

  private WorkflowStub startDeps(int concurrency) {
    WorkflowStub deps = client.newUntypedWorkflowStub("DepsWorkflow", options("deps"));
    deps.start(
        new DepsWorkflow.State("deps", concurrency, DepsWorkflow.Tally.of(packages.jobs.size())));
    return deps;
  }

  @Test
  void aPackageThatFailsIsNamedAndStopsNoOther() {
    addPackage("broken")
        .fail("read", ApplicationFailure.newNonRetryableFailure("Gone.", "INVALID_INPUT"));
    addPackage("kite");
    addPackage("line");

    assertThat(startDeps(2).getResult(DepsWorkflow.Tally.class))
        .isEqualTo(new DepsWorkflow.Tally(3, 2, 1, List.of("broken")));
    assertThat(packages.forgotten).isTrue();
  }

  @Test
  void aPackageThatIsOnItsWayIsAwaitedAndNotAddedTwice() {
    FakeJob shared = addPackage("kite");
    FakeJob own = addPackage("line");
    shared.needsApproval = true;
    Steerable earlier = startCrawl(shared);
    shared.awaitCall("announce AWAITING_APPROVAL");
    WorkflowStub deps = startDeps(2);
    own.await(() -> own.ending != null);

    earlier.approve();
    awaitEnd(shared);
    skipTime(Duration.ofMinutes(1));

    assertThat(deps.getResult(DepsWorkflow.Tally.class).added()).isEqualTo(2);
    assertThat(shared.count("read")).isEqualTo(1);
  }

  @Test
  void cancellingEndsTheRunningChildAndStartsNoOther() {
    FakeJob running = addPackage("kite");
    FakeJob waiting = addPackage("line");
    running.block("read");
    WorkflowStub deps = startDeps(1);
    running.awaitCall("read");

    deps.cancel();

    assertThatThrownBy(() -> deps.getResult(DepsWorkflow.Tally.class))
        .hasCauseInstanceOf(CanceledFailure.class);
    assertThat(running.ending.outcome()).isEqualTo(Ending.Outcome.CANCELLED);
    assertThat(waiting.calls()).isEmpty();
    assertThat(packages.forgotten).isTrue();
  }
}
