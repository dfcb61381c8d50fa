package dev.blz.activities.sources.download;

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

/**
 * The user's git or package manager. It adds to {@link Programs} the timeout from the settings,
 * errors that tell the user what to do, and redaction of the tool's messages.
 */
public final class DownloadTool {
  private static final Pattern CREDENTIALS =
      Pattern.compile("(?<=://)[^/\\s]*@|(?<=\\?)[^\\s'\"]+");

  private final String name;
  private final Path executable;
  private final Path scratch;
  private final Duration timeout;
  private final Map<String, String> environment;

  /** {@code names} are the executable's usual name, then any alternatives. */
  public DownloadTool(Settings settings, Path scratch, String... names) {
    this.name = names[0];
    this.scratch = scratch;
    this.timeout = settings.get(DownloadSettings.TIMEOUT);
    this.environment = new HashMap<>(settings.environment());
    environment.putIfAbsent("PATH", requireNonNullElse(System.getenv("PATH"), ""));
    this.executable = new Programs(environment).find(names).orElseThrow(this::notInstalled);
  }

  private BlzException notInstalled() {
    return new BlzException(
        ErrorCode.FAILED,
        name + " is not on the PATH.",
        "Install " + name + "; blz reads this kind of source through it.");
  }

  /** The tool's environment, which starts as the caller's and may be edited before a run. */
  public Map<String, String> environment() {
    return environment;
  }

  /** Makes a tool's message safe to print: one line, and no credentials or queries in its URLs. */
  public static String redact(String message) {
    return CREDENTIALS.matcher(SafeText.line(message)).replaceAll("");
  }

  public Programs.Result run(String... arguments) throws IOException {
    List<String> command =
        Stream.concat(Stream.of(executable.toString()), Stream.of(arguments)).toList();
    try {
      return new Programs(environment).run(command, scratch, timeout);
    } catch (TimeoutException e) {
      throw new BlzException(
          ErrorCode.UNREACHABLE,
          name + " did not finish within " + timeout.toSeconds() + " s.",
          "Try again, or raise the setting " + DownloadSettings.TIMEOUT.key() + ".");
    }
  }
}
