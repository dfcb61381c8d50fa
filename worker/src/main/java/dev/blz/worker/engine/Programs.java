package dev.blz.worker.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds and starts other programs, with a caller's environment. */
public record Programs(Map<String, String> environment) {
  private static final String PERL_SETSID = "use POSIX; setsid; exec { $ARGV[0] } @ARGV";

  /** The program on {@code PATH}. Relative entries do not count: they lead anywhere. */
  public Optional<Path> find(String name) {
    return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(file -> file.isAbsolute() && Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** Starts a program in the folder of its log, which takes all that it prints. */
  public Process start(List<String> command, Path log) throws IOException {
    Path folder = Files.createDirectories(requireNonNull(log.getParent()));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process = builder.start();
    process.getOutputStream().close();
    return process;
  }

  /** As {@link #start}, in a session of its own, out of reach of the terminal's signals. */
  public Process startDetached(List<String> command, Path log) throws IOException {
    Programs system = new Programs(Map.of("PATH", "/usr/bin:/bin:" + environment.get("PATH")));
    List<String> detached = new ArrayList<>();
    system
        .find("setsid")
        .map(setsid -> List.of(setsid.toString()))
        .or(() -> system.find("perl").map(perl -> List.of(perl.toString(), "-e", PERL_SETSID)))
        .ifPresent(detached::addAll);
    detached.addAll(command);
    return start(detached, log);
  }

  /** The last line of a log, which is where a program says why it gave up. */
  public static String lastWords(Path log) {
    return output(log)
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("\t") && !line.startsWith("[notice]"))
        .reduce((earlier, later) -> later)
        .orElse("it gave no reason");
  }

  static String output(Path log) {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException none) {
      return "";
    }
  }
}
