package dev.blz.worker.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.testkit.LocalSite;
import dev.blz.worker.engine.ProcessIdentity;
import dev.blz.worker.engine.ServerFile;
import dev.blz.worker.engine.WorkerTestSettings;
import dev.blz.worker.http.WorkerUnreachableException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses real workers and Temporal servers, each in its own process. */
class WorkerConnectionTest {
  private static final String IN_PROCESS = "BLZ_TEMPORAL_ENGINE=in-process";

  @TempDir Path folder;
  private final List<String> notices = new CopyOnWriteArrayList<>();

  @AfterEach
  void stop() {
    WorkerManager.stop(home());
  }

  private Home home() {
    return WorkerTestSettings.in(folder).home();
  }

  private WorkerConnection open(Settings settings) {
    return WorkerConnection.open(settings, notices::add);
  }

  private ProcessIdentity worker() {
    return WorkerFile.running(home()).orElseThrow().process();
  }

  private ProcessIdentity server() {
    return ServerFile.running(home()).orElseThrow().process();
  }

  private ProcessIdentity workerFor(Settings settings) {
    try (WorkerConnection link = open(settings)) {
      return worker();
    }
  }

  @Test
  void racingCommandsShareOneWorkerWhoseSuccessorAdoptsItsServer() {
    Settings settings = WorkerTestSettings.onLocalEngine(folder);
    CompletableFuture<ProcessIdentity> rival =
        CompletableFuture.supplyAsync(() -> workerFor(settings));
    try (WorkerConnection link = open(settings)) {
      WorkerControl control = link.client(WorkerControl.class);
      ProcessIdentity first = worker();
      ProcessIdentity server = server();
      assertThat(rival.join()).isEqualTo(first);
      assertThat(link.isEmbedded()).isFalse();

      first.kill();

      assertThatThrownBy(control::state).isInstanceOf(WorkerUnreachableException.class);
      link.reconnect();
      assertThat(control.state().ui()).isNotNull();
      assertThat(server()).isEqualTo(server);
      ProcessIdentity second = worker();
      assertThatACopyHasNoProcesses();
      assertThat(WorkerManager.stop(home())).isTrue();
      assertThat(List.of(second, server)).noneMatch(ProcessIdentity::alive);
      assertThat(link.reconnect()).as("a stop is not undone").isFalse();
    }
  }

  private void assertThatACopyHasNoProcesses() {
    Home copy = Home.under(folder.resolve("copy"));
    for (Path file : OptionalFiles.list(home().run())) {
      UncheckedIo.run(
          () -> Files.copy(file, Home.createPrivate(copy.run()).resolve(file.getFileName())));
    }

    assertThat(WorkerFile.running(copy)).isEmpty();
    assertThat(WorkerManager.stop(copy)).isFalse();
  }

  @Test
  void aWorkerWithOtherSettingsIsReplacedOnlyWhenIdle() {
    Settings changed = WorkerTestSettings.onLocalEngine(folder, "BLZ_WORKER_IDLE_TIMEOUT=1s");
    ProcessIdentity first;
    try (WorkerConnection link = open(WorkerTestSettings.onLocalEngine(folder))) {
      first = worker();

      assertThat(workerFor(changed)).isEqualTo(first);
      assertThat(notices).singleElement().asString().contains("keeps the settings");
      assertThatThrownBy(() -> open(WorkerTestSettings.in(folder, IN_PROCESS)))
          .hasMessageContaining("on the local engine, but the settings ask for the in-process");
    }

    ProcessIdentity second = workerFor(changed);

    assertThat(first.alive()).isFalse();
    await().atMost(Duration.ofMinutes(1)).until(() -> !second.alive());
    assertThat(ServerFile.running(home())).isEmpty();
  }

  @Test
  void aReadingWorkerStartsNoTemporalAndIsReplacedByAnotherBuild() throws IOException {
    Settings settings = WorkerTestSettings.onLocalEngine(folder);
    Files.createDirectories(home().library());
    WorkerManager.startForNextTime(settings);
    await().atMost(Duration.ofMinutes(1)).until(() -> WorkerFile.running(home()).isPresent());
    WorkerFile old = WorkerFile.running(home()).orElseThrow();
    assertThat(WorkerManager.status(settings).server()).isNull();
    new WorkerFile("older", old.process(), old.resident(), old.mode(), old.endpoint())
        .write(home());
    assertThat(WorkerConnection.ifRunning(settings)).isEmpty();

    assertThat(workerFor(settings)).isNotEqualTo(old.process());
    assertThat(old.process().alive()).isFalse();
  }

  @Test
  void aWorkerThatCannotStartSaysWhyAndLeavesNoServer() {
    try (LocalSite occupier = new LocalSite()) {
      int port = URI.create(occupier.url("/")).getPort();
      Settings settings = WorkerTestSettings.onLocalEngine(folder, "BLZ_WORKER_PORT=" + port);

      assertThatThrownBy(() -> open(settings)).hasMessageContaining("cannot listen on");
      assertThat(ServerFile.running(home())).isEmpty();
    }
  }

  @Test
  void withoutAServerTheWorkerRunsInsideTheCommand() {
    try (LocalSite releases = new LocalSite();
        WorkerConnection link =
            open(WorkerTestSettings.in(folder, "BLZ_TEMPORAL_RELEASE_URL=" + releases.url("/")))) {
      assertThat(link.isEmbedded()).isTrue();
      assertThat(worker().thisProcess()).isTrue();
      assertThat(notices).last().asString().contains("in-process engine");
    }
    assertThat(WorkerFile.running(home())).isEmpty();
  }

  @Test
  void anInProcessWorkerLastsUntilItsLastConnectionCloses() {
    Settings settings = WorkerTestSettings.in(folder, IN_PROCESS);
    WorkerConnection first = open(settings);
    try (WorkerConnection second = open(settings)) {
      first.close();

      assertThat(second.client(WorkerControl.class).state().busy()).isFalse();
    }
    await().atMost(Duration.ofMinutes(1)).until(() -> WorkerFile.running(home()).isEmpty());
  }
}
