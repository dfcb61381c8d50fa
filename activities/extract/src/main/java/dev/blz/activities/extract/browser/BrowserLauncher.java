package dev.blz.activities.extract.browser;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds and starts the browser. */
final class BrowserLauncher {
  private static final List<String> NAMES =
      List.of(
          "chromium",
          "chromium-browser",
          "google-chrome",
          "google-chrome-stable",
          "chrome",
          "/Applications/Chromium.app/Contents/MacOS/Chromium",
          "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome");

  /** Java cannot pass descriptors 3 and 4. The shell also outlives a killed blz, and tidies up. */
  private static final String WRAPPER =
      "profile=$1; shift; \"$@\" 3<&0 4>&1 </dev/null >/dev/null; rm -rf \"$profile\"";

  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--remote-debugging-pipe",
          // No host resolves, not even an IP address, so nothing leaves except through blz.
          "--host-resolver-rules=MAP * ^NOTFOUND",
          "--no-proxy-server",
          "--webrtc-ip-handling-policy=disable_non_proxied_udp",
          "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
          "--disable-quic",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-domain-reliability",
          "--disable-sync",
          "--disable-breakpad",
          "--disable-extensions",
          "--disable-default-apps",
          "--disable-features=MediaRouter,OptimizationHints,Translate,WebRtcHideLocalIpsWithMdns",
          "--no-first-run",
          "--no-pings",
          "--no-startup-window",
          "--disable-gpu",
          "--disable-dev-shm-usage",
          "--disable-background-timer-throttling",
          "--disable-renderer-backgrounding",
          "--password-store=basic",
          "--use-mock-keychain",
          "--mute-audio",
          "--js-flags=--max-old-space-size=1024");

  private BrowserLauncher() {}

  static Optional<Path> findBinary(Settings settings) {
    Optional<String> chosen = settings.find(BrowserSettings.BINARY);
    if (chosen.filter("off"::equals).isPresent()) {
      return Optional.empty();
    }
    return new Programs(settings.environment())
        .find(chosen.map(List::of).orElse(NAMES).toArray(String[]::new));
  }

  /** Starts a browser that talks on its standard streams and keeps its files in a new folder. */
  static Process start(Path binary, Path profile) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of("/bin/sh", "-c", WRAPPER, "sh", profile.toString(), binary.toString()));
    command.addAll(FLAGS);
    command.add("--user-data-dir=" + profile);
    // Chromium's sandbox cannot run as root, who owns the folder just made only if we are root.
    if (Files.getAttribute(profile, "unix:uid").equals(0)) {
      command.add("--no-sandbox");
    }
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.keySet().removeIf(name -> name.startsWith("BLZ_"));
    environment.put("XDG_CONFIG_HOME", profile.toString());
    return new Programs(environment).start(command);
  }
}
