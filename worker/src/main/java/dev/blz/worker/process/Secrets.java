package dev.blz.worker.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.worker.http.PortSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes and keeps the worker's secrets. */
public final class Secrets {
  private Secrets() {}

  public static Path tokenFile(Home home) {
    return home.data().resolve("worker.token");
  }

  /** It outlasts the worker, because webhooks and other machines hold it. */
  static String token(Settings settings) {
    return settings.find(PortSettings.TOKEN).orElseGet(() -> stored(tokenFile(settings.home())));
  }

  private static String stored(Path file) {
    try {
      String token = Files.readString(file).strip();
      if (token.matches("\\p{Graph}+")) {
        return token;
      }
    } catch (IOException none) {
      // The first worker makes it.
    }
    String token = random();
    AtomicFiles.replaceUnsynced(file, (token + "\n").getBytes(UTF_8));
    return token;
  }

  static String random() {
    byte[] bytes = new byte[24];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
