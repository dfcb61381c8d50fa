package dev.blz.activities.extract.browser;

import dev.blz.library.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings that choose the browser and limit rendering. */
public final class BrowserSettings {
  public static final Setting<String> BINARY =
      Setting.text(
          "browser.binary", "", "The Chromium or Chrome to use, or off; else the one on PATH");
  public static final Setting<Integer> TABS =
      Setting.count("browser.tabs", 4, "The most pages rendered at once");
  public static final Setting<Duration> IDLE_TIME =
      Setting.duration("browser.idle_time", "1m", "How long an unused browser stays open");
  public static final Setting<Duration> RENDER_TIME =
      Setting.duration("limits.render_time", "45s", "The longest that a page may take to render");
  public static final Setting<Integer> RENDER_REQUESTS =
      Setting.count(
          "limits.render_requests", 500, "The most requests that a rendered page may make");

  public static final List<Setting<?>> ALL =
      List.of(BINARY, TABS, IDLE_TIME, RENDER_TIME, RENDER_REQUESTS);

  private BrowserSettings() {}
}
