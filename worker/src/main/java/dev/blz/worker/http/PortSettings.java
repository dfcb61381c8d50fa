package dev.blz.worker.http;

import dev.blz.library.settings.Setting;
import java.util.List;

/** The settings of the worker's HTTP port. */
public final class PortSettings {
  public static final Setting<String> HOST =
      Setting.text("worker.host", "127.0.0.1", "The address that the worker's port listens on");
  public static final Setting<Integer> PORT =
      new Setting<>(
          "worker.port", "0", "The worker's port; 0 takes a free one", PortSettings::port, false);
  public static final Setting<String> URL =
      Setting.url("worker.url", "", "The URL by which other machines reach the library's worker");
  public static final Setting<String> TOKEN =
      new Setting<>(
          "worker.token",
          "",
          "The port's bearer token; unset, a random one is kept in the file worker.token",
          PortSettings::token,
          true);
  public static final List<Setting<?>> ALL = List.of(HOST, PORT, URL, TOKEN);

  private PortSettings() {}

  private static int port(String text) {
    if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > 65_535) {
      throw new IllegalArgumentException("Give a port from 0 to 65535.");
    }
    return Integer.parseInt(text);
  }

  private static String token(String text) {
    if (!text.matches("\\p{Graph}+")) {
      throw new IllegalArgumentException("Give ASCII letters, digits and signs, without spaces.");
    }
    return text;
  }
}
