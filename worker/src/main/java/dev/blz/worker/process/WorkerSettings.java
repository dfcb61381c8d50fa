package dev.blz.worker.process;

import dev.blz.library.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings of the worker process. */
public final class WorkerSettings {
  public static final Setting<Boolean> RESIDENT =
      Setting.flag(
          "worker.resident", true, "Whether the background worker answers reading commands");
  public static final Setting<Duration> IDLE_TIMEOUT =
      Setting.duration(
          "worker.idle_timeout", "15m", "How long an idle background worker waits before it exits");
  public static final Setting<Long> HEAP =
      Setting.size("worker.heap", "512MB", "The most Java heap that a background worker takes");
  public static final Setting<String> JAVA_OPTIONS =
      Setting.text("worker.java_options", "", "More JVM options for a background worker");
  public static final List<Setting<?>> ALL = List.of(RESIDENT, IDLE_TIMEOUT, HEAP, JAVA_OPTIONS);

  private WorkerSettings() {}
}
