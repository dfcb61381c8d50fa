package dev.blz.worker.process;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.WebUi;
import dev.blz.worker.http.AccessTokens;
import dev.blz.worker.http.PortSettings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code blz worker status} reports. A part that blz is not running is null. */
public record WorkerStatus(
    Engine engine,
    @Nullable WorkerProcess worker,
    @Nullable Server server,
    @JsonIgnore @Nullable WebUi ui) {

  /**
   * @param tokenFile null if the token comes from a setting
   * @param busy whether the worker has an open job or a schedule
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
        WorkerFile worker, Optional<WorkerControl.State> state, Settings settings) {
      return new WorkerProcess(
          worker.process().pid(),
          worker.endpoint().url(),
          settings.find(PortSettings.TOKEN).isPresent()
              ? null
              : AccessTokens.workerTokenFile(settings.home()).toString(),
          worker.mode(),
          state.isPresent(),
          state.map(WorkerControl.State::busy).orElse(false),
          worker.isThisBuild(),
          Logging.file(settings.home()).toString());
    }
  }

  public record Server(long pid, String address) {}

  @JsonProperty
  public @Nullable String uiUrl() {
    return ui == null ? null : ui.url();
  }
}
