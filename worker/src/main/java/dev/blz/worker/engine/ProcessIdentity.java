package dev.blz.worker.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.concurrent.Polling;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Identifies a process by its pid and start time, because the system reuses pids. It is sent as
 * JSON, so a method named like a getter would add a field.
 *
 * @param start the start time, in a form that is only compared for equality
 */
public record ProcessIdentity(long pid, String start) {
  private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");
  private static final int START_TIME_FIELD = 19;

  public static ProcessIdentity of(long pid) {
    return new ProcessIdentity(pid, startOf(pid).orElse("ended"));
  }

  public static ProcessIdentity self() {
    return of(ProcessHandle.current().pid());
  }

  public boolean alive() {
    return startOf(pid).filter(start::equals).isPresent();
  }

  public boolean thisProcess() {
    return pid == ProcessHandle.current().pid();
  }

  /** Sends SIGTERM, and kills the process if it is still alive after the grace period. */
  public void terminate(Duration grace) {
    handle().ifPresent(ProcessHandle::destroy);
    if (!Polling.until(grace, () -> !alive())) {
      kill();
    }
  }

  public void kill() {
    handle().ifPresent(ProcessHandle::destroyForcibly);
    Polling.until(Duration.ofSeconds(5), () -> !alive());
  }

  private Optional<ProcessHandle> handle() {
    return ProcessHandle.of(pid).filter(process -> alive());
  }

  private static Optional<String> startOf(long pid) {
    if (!Files.exists(BOOT_ID)) {
      return ProcessHandle.of(pid)
          .map(process -> process.info().startInstant().map(Instant::toString).orElse("unknown"));
    }
    // On Linux, the JDK's start time shifts with the clock, and the JDK counts a zombie as alive.
    try {
      String stat = read(Path.of("/proc", Long.toString(pid), "stat"));
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      return fields[0].equals("Z")
          ? Optional.empty()
          : Optional.of(read(BOOT_ID).strip() + "/" + fields[START_TIME_FIELD]);
    } catch (IOException | IndexOutOfBoundsException gone) {
      return Optional.empty();
    }
  }

  private static String read(Path file) throws IOException {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
