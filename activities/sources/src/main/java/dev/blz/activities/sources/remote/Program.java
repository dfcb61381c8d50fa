package dev.blz.activities.sources.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.document.SafeText;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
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

  /** How a run ended. */
  record Result(boolean succeeded, String out, String err) {}

  /**
   * @param names the program's usual name, then its others
   */
  Program(Settings settings, Path scratch, String... names) {
    this.name = names[0];
    this.scratch = scratch;
    this.timeout = settings.get(RemoteSettings.TIMEOUT);
    this.environment = new HashMap<>(settings.environment());
    environment.putIfAbsent("PATH", requireNonNullElse(System.getenv("PATH"), ""));
    this.executable = locate(environment.getOrDefault("PATH", ""), names);
  }

  /** The caller's variables, to be adjusted before a run. */
  Map<String, String> environment() {
    return environment;
  }

  /** A program's message, fit to be shown: on one line, and without what URLs carry of secrets. */
  static String shown(String message) {
    return CREDENTIALS.matcher(SafeText.line(message)).replaceAll("");
  }

  Result run(String... arguments) throws IOException {
    Path out = scratch.resolve("stdout");
    Path err = scratch.resolve("stderr");
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(executable.toString()), Stream.of(arguments)).toList())
            .directory(scratch.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new BlzException(
            ErrorCode.UNREACHABLE,
            name + " did not finish within " + timeout.toSeconds() + " s.",
            "Try again, or raise the setting " + RemoteSettings.TIMEOUT.key() + ".");
      }
      return new Result(process.exitValue() == 0, text(out), text(err));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(name + " was interrupted");
    } finally {
      if (process.isAlive()) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }

  /** The JVM would search its own PATH, which in the background worker is not the caller's. */
  private static Path locate(String path, String... names) {
    return Stream.of(names)
        .flatMap(
            name -> Stream.of(path.split(File.pathSeparator)).map(folder -> Path.of(folder, name)))
        .filter(file -> file.isAbsolute() && Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .orElseThrow(
            () ->
                new BlzException(
                    ErrorCode.FAILED,
                    names[0] + " is not on the PATH.",
                    "Install " + names[0] + "; blz reads this kind of source through it."));
  }
}
