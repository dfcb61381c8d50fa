package dev.blz.cli.commands.worker;

import dev.blz.activities.subprocess.Programs;
import dev.blz.cli.commands.framework.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Opens a URL in the user's browser. Without a desktop it does nothing. */
final class DesktopBrowser {
  private DesktopBrowser() {}

  static void open(String url, Invocation invocation) {
    Map<String, String> environment = invocation.environment();
    boolean mac = System.getProperty("os.name").startsWith("Mac");
    if (!mac && Stream.of("DISPLAY", "WAYLAND_DISPLAY").noneMatch(environment::containsKey)) {
      return;
    }
    Programs programs = new Programs(environment);
    Optional<Path> opener = programs.find(mac ? "open" : "xdg-open");
    try {
      if (opener.isPresent()) {
        Path log = invocation.home().logs().resolve("browser.out");
        programs.startDetached(List.of(opener.get().toString(), url), log);
      }
    } catch (IOException e) {
      invocation.warn("Cannot open a browser: " + e.getMessage());
    }
  }
}
