package dev.blz.activities.subprocess;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/**
 * Finds and runs programs in a given environment, with no shell. The JVM's own environment will not
 * do, because the background worker may have been started from another shell than its caller.
 */
public final class Programs {
  private static final String PERL_SETSID = "use POSIX; setsid; exec { $ARGV[0] } @ARGV";

  private final Map<String, String> environment;

  /** The exit status of a program, and what it printed. */
  public record Result(boolean succeeded, String out, String err) {}

  public Programs(Map<String, String> environment) {
    this.environment = Map.copyOf(environment);
  }

  /**
   * The first of these programs that is on {@code PATH}. Relative entries are ignored, since they
   * depend on the working folder.
   */
  public Optional<Path> find(String... names) {
    List<String> folders = List.of(environment.getOrDefault("PATH", "").split(File.pathSeparator));
    return Stream.of(names)
        .flatMap(name -> folders.stream().map(folder -> Path.of(folder).resolve(name)))
        .filter(file -> file.isAbsolute() && Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** Starts a program whose standard streams are pipes to this process. */
  public Process start(List<String> command) throws IOException {
    return builder(command).start();
  }

  /**
   * Runs a program in a folder, with no input. On a timeout or an interrupt, it is killed together
   * with its children.
   */
  public Result run(List<String> command, Path folder, Duration timeout)
      throws IOException, TimeoutException {
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    Process process =
        builder(inOwnSession(command))
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new TimeoutException();
      }
      return new Result(process.exitValue() == 0, readLog(out), readLog(err));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(Path.of(command.get(0)).getFileName() + " was interrupted");
    } finally {
      if (process.isAlive()) {
        killWithChildren(process);
      }
      Files.deleteIfExists(out);
      Files.deleteIfExists(err);
    }
  }

  /**
   * Kills the process's group in one step. The JDK's list of descendants is no way to do that: it
   * is made again and again for as long as a runaway program keeps adding processes.
   */
  private static void killWithChildren(Process process) throws IOException {
    try {
      new ProcessBuilder("/bin/sh", "-c", "kill -s KILL -- -" + process.pid())
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .onExit()
          .join();
    } finally {
      // On a system with neither setsid nor perl, the process has no group of its own.
      if (process.isAlive()) {
        process.children().forEach(ProcessHandle::destroyForcibly);
      }
      process.destroyForcibly();
    }
  }

  private List<String> inOwnSession(List<String> command) {
    Programs system = new Programs(Map.of("PATH", "/usr/bin:/bin:" + environment.get("PATH")));
    List<String> whole = new ArrayList<>();
    system
        .find("setsid")
        .map(setsid -> List.of(setsid.toString()))
        .or(() -> system.find("perl").map(perl -> List.of(perl.toString(), "-e", PERL_SETSID)))
        .ifPresent(whole::addAll);
    whole.addAll(command);
    return whole;
  }

  /**
   * Starts a program in a session of its own, where the terminal's signals do not reach it. It runs
   * in the folder of its log, and all its output goes to that log.
   */
  public Process startDetached(List<String> command, Path log) throws IOException {
    Process process =
        builder(inOwnSession(command))
            .directory(Files.createDirectories(requireNonNull(log.getParent())).toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    process.getOutputStream().close();
    return process;
  }

  /** What a program wrote to a file, or nothing if the file cannot be read. */
  public static String readLog(Path log) {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException unreadable) {
      return "";
    }
  }

  /** The last line that is no stack frame or notice, which usually says why a program failed. */
  public static String failureReason(String output) {
    return output
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("\t") && !line.startsWith("[notice]"))
        .reduce((earlier, later) -> later)
        .orElse("it gave no reason");
  }

  private ProcessBuilder builder(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().clear();
    builder.environment().putAll(environment);
    return builder;
  }
}
