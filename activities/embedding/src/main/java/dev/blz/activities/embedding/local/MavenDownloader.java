package dev.blz.activities.embedding.local;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Downloads through the user's {@code mvn}, which knows their mirrors, proxies and credentials. */
record MavenDownloader(Path executable, Programs programs) {
  private static final String COPY_GOAL =
      "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy";
  private static final int TIMEOUT_MINUTES = 30;

  static Optional<MavenDownloader> find(Settings settings) {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.putAll(settings.environment());
    Programs programs = new Programs(environment);
    return programs.find("mvn").map(file -> new MavenDownloader(file, programs));
  }

  /** Copies an artifact's jar into a folder. Returns Maven's error message if that fails. */
  Optional<String> copy(String artifact, Path folder) throws IOException {
    List<String> command =
        List.of(
            executable.toString(),
            "-B",
            "-q",
            COPY_GOAL,
            "-Dartifact=" + artifact,
            "-DoutputDirectory=" + folder);
    try {
      Programs.Result result = programs.run(command, folder, Duration.ofMinutes(TIMEOUT_MINUTES));
      return result.succeeded() ? Optional.empty() : Optional.of(reason(result));
    } catch (TimeoutException e) {
      return Optional.of("it did not finish in " + TIMEOUT_MINUTES + " minutes");
    }
  }

  private static String reason(Programs.Result result) {
    List<String> lines = (result.out() + result.err()).strip().lines().toList();
    return Stream.concat(lines.stream().filter(line -> line.contains("[ERROR]")), lines.stream())
        .findFirst()
        .orElse("it gave no reason")
        .replaceAll("\\e\\[\\d*m|\\[ERROR] | -> \\[Help \\d]|(?<=://)[^/\\s]*@", "");
  }
}
