package dev.blz.activities.embedding.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.blz.library.settings.Settings;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The user's {@code mvn}, which knows their mirrors, proxies and credentials. */
record MavenDownloader(Path executable, Map<String, String> environment) {
  private static final String COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy";
  private static final int LONGEST_MINUTES = 30;

  /** On the caller's PATH, which in the background worker is not the JVM's. */
  static Optional<MavenDownloader> find(Settings settings) {
    Map<String, String> environment = new HashMap<>(settings.environment());
    String path = environment.computeIfAbsent("PATH", System::getenv);
    return Stream.of(requireNonNullElse(path, "").split(File.pathSeparator))
        .map(folder -> Path.of(folder, "mvn"))
        .filter(file -> file.isAbsolute() && Files.isExecutable(file))
        .findFirst()
        .map(file -> new MavenDownloader(file, environment));
  }

  /** Puts an artifact's jar into a folder; empty if that worked, else Maven's reason. */
  Optional<String> copy(String artifact, Path folder) throws IOException {
    Path log = folder.resolve("maven.log");
    ProcessBuilder builder =
        new ProcessBuilder(
                executable.toString(),
                "-B",
                "-q",
                COPY,
                "-Dartifact=" + artifact,
                "-DoutputDirectory=" + folder)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      if (!process.waitFor(LONGEST_MINUTES, TimeUnit.MINUTES)) {
        return Optional.of("it did not finish in " + LONGEST_MINUTES + " minutes");
      }
      return process.exitValue() == 0 ? Optional.empty() : Optional.of(reason(log));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("mvn was interrupted");
    } finally {
      process.destroyForcibly();
      Files.deleteIfExists(log);
    }
  }

  private static String reason(Path log) throws IOException {
    List<String> lines = new String(Files.readAllBytes(log), UTF_8).strip().lines().toList();
    return Stream.concat(lines.stream().filter(line -> line.contains("[ERROR]")), lines.stream())
        .findFirst()
        .orElse("it gave no reason")
        .replaceAll("\\e\\[\\d*m|\\[ERROR] | -> \\[Help \\d]|(?<=://)[^/\\s]*@", "");
  }

  /** The environment may hold secrets. */
  @Override
  public String toString() {
    return executable.toString();
  }
}
