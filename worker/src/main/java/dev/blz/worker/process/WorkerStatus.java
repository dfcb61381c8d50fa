package dev.blz.worker.process;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.ServerFile;
import dev.blz.worker.engine.WebUi;
import dev.blz.worker.http.PortSettings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code blz worker status} reports; null stands for what blz is not running. */
public record WorkerStatus(
    Engine engine,
    @Nullable WorkerProcess worker,
    @Nullable Server server,
    @JsonIgnore @Nullable WebUi ui) {

  /**
   * @param tokenFile null if the token is a setting
   * @param busy whether it has open work or a schedule
   */
  public record WorkerProcess(
      long pid,
      String url,
      @Nullable String tokenFile,
      WorkerMode mode,
      boolean answering,
      boolean busy,
      boolean sameBuild,
      String log) {

    static WorkerProcess of(
        WorkerFile card, Optional<WorkerControl.State> state, Settings settings) {
      return new WorkerProcess(
          card.process().pid(),
          card.endpoint().url(),
          settings.find(PortSettings.TOKEN).isPresent()
              ? null
              : Secrets.tokenFile(settings.home()).toString(),
          card.mode(),
          state.isPresent(),
          state.map(WorkerControl.State::busy).orElse(false),
          card.ofThisBuild(),
          Logging.file(settings.home()).toString());
    }
  }

  public record Server(long pid, String address) {
    static Server of(ServerFile card) {
      return new Server(card.process().pid(), card.address());
    }
  }

  @JsonProperty
  public @Nullable String uiUrl() {
    return ui == null ? null : ui.url();
  }
}
