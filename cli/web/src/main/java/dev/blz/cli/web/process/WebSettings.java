package dev.blz.cli.web.process;

import dev.blz.library.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings of {@code blz web}. */
public final class WebSettings {
  public static final Setting<Duration> IDLE_TIMEOUT =
      Setting.duration(
          "web.idle_timeout", "1h", "How long `blz web` keeps serving after its last page closes");
  public static final List<Setting<?>> ALL = List.of(IDLE_TIMEOUT);

  private WebSettings() {}
}
