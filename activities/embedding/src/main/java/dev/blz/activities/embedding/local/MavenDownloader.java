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

/** The user's {@code mvn}, which knows their mirrors, proxies and credentials. */
record MavenDownloader(Path executable, Programs programs) {
  private static final String COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy";
  private static final int LONGEST_MINUTES = 30;

  static Optional<MavenDownloader> find(Settings settings) {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.putAll(settings.environment());
    Programs programs = new Programs(environment);
    return programs.find("mvn").map(file -> new MavenDownloader(file, programs));
  }

  /** Puts an artifact's jar into a folder; empty if that worked, else Maven's reason. */
  Optional<String> copy(String artifact, Path folder) throws IOException {
    List<String> command =
        List.of(
            executable.toString(),
            "-B",
            "-q",
            COPY,
            "-Dartifact=" + artifact,
            "-DoutputDirectory=" + folder);
    try {
      Programs.Result result = programs.run(command, folder, Duration.ofMinutes(LONGEST_MINUTES));
      return result.succeeded() ? Optional.empty() : Optional.of(reason(result));
    } catch (TimeoutException e) {
      return Optional.of("it did not finish in " + LONGEST_MINUTES + " minutes");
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
