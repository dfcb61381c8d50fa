package dev.blz.activities.sources.remote;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.subprocess.Programs;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One of the user's programs, run without a shell or any input, and for a limited time. */
final class Program {
  private static final Pattern CREDENTIALS =
      Pattern.compile("(?<=://)[^/\\s]*@|(?<=\\?)[^\\s'\"]+");

  private final String name;
  private final Path executable;
  private final Path scratch;
  private final Duration timeout;
  private final Map<String, String> environment;

  /**
   * @param names the program's usual name, then its others
   */
  Program(Settings settings, Path scratch, String... names) {
    this.name = names[0];
    this.scratch = scratch;
    this.timeout = settings.get(RemoteSettings.TIMEOUT);
    this.environment = new HashMap<>(settings.environment());
    environment.putIfAbsent("PATH", requireNonNullElse(System.getenv("PATH"), ""));
    this.executable =
        new Programs(environment)
            .find(names)
            .orElseThrow(
                () ->
                    new BlzException(
                        ErrorCode.FAILED,
                        names[0] + " is not on the PATH.",
                        "Install " + names[0] + "; blz reads this kind of source through it."));
  }

  /** The caller's variables, to be adjusted before a run. */
  Map<String, String> environment() {
    return environment;
  }

  /** A program's message, fit to be shown: on one line, and without what URLs carry of secrets. */
  static String shown(String message) {
    return CREDENTIALS.matcher(SafeText.line(message)).replaceAll("");
  }

  Programs.Result run(String... arguments) throws IOException {
    List<String> command =
        Stream.concat(Stream.of(executable.toString()), Stream.of(arguments)).toList();
    try {
      return new Programs(environment).run(command, scratch, timeout);
    } catch (TimeoutException e) {
      throw new BlzException(
          ErrorCode.UNREACHABLE,
          name + " did not finish within " + timeout.toSeconds() + " s.",
          "Try again, or raise the setting " + RemoteSettings.TIMEOUT.key() + ".");
    }
  }
}
