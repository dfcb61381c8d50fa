package dev.blz.activities.subprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramsTest {
  private static final Duration AMPLE = Duration.ofMinutes(5);

  private final Programs programs =
      new Programs(Map.of("PATH", System.getenv("PATH"), "GREETING", "hello"));

  @TempDir Path folder;

  @Test
  void findsTheFirstNameThatIsAnExecutableFileOnThePath() throws IOException {
    Files.createDirectory(folder.resolve("folder"));
    Files.createFile(folder.resolve("plain"));
    Path tool = Files.createFile(folder.resolve("tool"));
    assertThat(tool.toFile().setExecutable(true)).isTrue();
    Path relative = Path.of("").toAbsolutePath().relativize(folder);

    assertThat(new Programs(Map.of("PATH", "/none:" + folder)).find("folder", "plain", "tool"))
        .contains(tool);
    assertThat(new Programs(Map.of("PATH", relative.toString())).find("tool")).isEmpty();
  }

  @Test
  void aProgramSeesOnlyTheGivenEnvironmentAndLeavesNoFiles() throws Exception {
    List<String> command =
        List.of("/bin/sh", "-c", "cat; echo $GREETING$HOME; echo no >&2; exit 3");

    assertThat(programs.run(command, folder, AMPLE))
        .isEqualTo(new Programs.Result(false, "hello\n", "no\n"));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aProgramThatRunsTooLongTimesOut() {
    assertThatThrownBy(
            () -> programs.run(List.of("/bin/sh", "-c", "sleep 600"), folder, Duration.ZERO))
        .isInstanceOf(TimeoutException.class);
  }

  /** A list of descendants misses an orphan, and a runaway program makes them all the time. */
  @ParameterizedTest
  @ValueSource(
      strings = {"sleep 600 & echo $! > pid; wait", "(sleep 600 & echo $! > pid); sleep 600"})
  void anInterruptKillsTheProgramsChildren(String script) throws IOException {
    List<String> command = List.of("/bin/sh", "-c", script);
    FutureTask<Programs.Result> run = new FutureTask<>(() -> programs.run(command, folder, AMPLE));
    Thread runner = new Thread(run);
    runner.start();
    Path pid = folder.resolve("pid");
    await().atMost(AMPLE).until(() -> Programs.readLog(pid).endsWith("\n"));
    ProcessHandle child =
        ProcessHandle.of(Long.parseLong(Files.readString(pid).strip())).orElseThrow();

    runner.interrupt();

    assertThatThrownBy(run::get).hasCauseInstanceOf(InterruptedIOException.class);
    // A killed child that nobody has reaped yet is still listed, but has no command.
    await().atMost(AMPLE).until(() -> child.info().command().isEmpty());
  }
}
