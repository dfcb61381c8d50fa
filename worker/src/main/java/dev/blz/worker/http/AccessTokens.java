package dev.blz.worker.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes the random tokens that guard blz's ports, and keeps them in files of mode 0600. */
public final class AccessTokens {
  private AccessTokens() {}

  public static String random() {
    byte[] bytes = new byte[24];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** Reads the token in a file, creating the file if it is missing. A weak token is an error. */
  public static String readOrCreate(Path file) throws IOException {
    if (!Files.exists(file) || isCutShort(new String(Files.readAllBytes(file), UTF_8))) {
      AtomicFiles.replace(file, (random() + "\n").getBytes(UTF_8));
    }
    String token = new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "").strip();
    if (!token.matches("\\p{Graph}{16,}")) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          file + " holds no token of 16 or more ASCII characters.",
          "Delete it, and blz makes a new one.");
    }
    return token;
  }

  public static Path workerTokenFile(Home home) {
    return home.data().resolve("worker.token");
  }

  /** The worker's token is kept across restarts, because webhooks and other machines use it. */
  public static String workerToken(Settings settings) {
    return settings
        .find(PortSettings.TOKEN)
        .orElseGet(() -> readOrReplace(workerTokenFile(settings.home())));
  }

  private static String readOrReplace(Path file) {
    try {
      String text = Files.readString(file);
      if (text.strip().matches("\\p{Graph}+") && !isCutShort(text)) {
        return text.strip();
      }
    } catch (IOException missing) {
      // The first worker creates the file.
    }
    String token = random();
    AtomicFiles.replace(file, (token + "\n").getBytes(UTF_8));
    return token;
  }

  /** Whether this is what a power cut leaves of a file that blz wrote: too little to be a token. */
  private static boolean isCutShort(String text) {
    return text.matches("[0-9a-f]{0,15}\0*");
  }
}
