package dev.blz.activities.sources.maven;

import static java.util.regex.Matcher.quoteReplacement;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.settings.Settings;
import dev.blz.library.settings.UserFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The artifacts on this machine: those in Maven's local repository, and those in Gradle's cache.
 */
public final class MavenCache {
  private static final Pattern OPTION = Pattern.compile("-Dmaven\\.repo\\.local=(\\S++)");
  private static final Pattern TRANSFER_ERROR = Pattern.compile("\\.error=\\S");
  private static final Duration RECENT = Duration.ofMinutes(10);
  private static final Pattern SETTING = Pattern.compile("<localRepository>\\s*+([^<]*?)\\s*+</");

  private final Path repository;
  private final Path gradleFiles;

  public MavenCache(Settings settings) {
    Map<String, String> environment = settings.environment();
    Path user = UserFolder.of(environment);
    String options =
        environment.getOrDefault("MAVEN_ARGS", "")
            + " "
            + environment.getOrDefault("MAVEN_OPTS", "");
    String configuration =
        Programs.readLog(user.resolve(".m2/settings.xml")).replaceAll("(?s)<!--.*?-->", "");
    repository =
        Stream.concat(OPTION.matcher(options).results(), SETTING.matcher(configuration).results())
            .map(
                found ->
                    user.resolve(
                        found
                            .group(1)
                            .replaceAll(
                                "\\$\\{(?:user\\.home|env\\.HOME)}",
                                quoteReplacement(user.toString()))))
            .findFirst()
            .orElse(user.resolve(".m2/repository"));
    String gradle = environment.getOrDefault("GRADLE_USER_HOME", "");
    gradleFiles =
        (gradle.isEmpty() ? user.resolve(".gradle") : Path.of(gradle))
            .resolve("caches/modules-2/files-2.1");
  }

  Path repository() {
    return repository;
  }

  /** {@code ending} follows the version in the file's name, as {@code -sources.jar} does. */
  public Optional<Path> find(Coordinates artifact, String ending) {
    if (!artifact.isExact()) {
      return Optional.empty();
    }
    Path inGradle =
        gradleFiles.resolve(artifact.group()).resolve(artifact.name()).resolve(artifact.version());
    return Stream.concat(
            Stream.of(folderOf(artifact).resolve(artifact.version())),
            OptionalFiles.list(inGradle).stream())
        .map(folder -> folder.resolve(artifact.name() + "-" + artifact.version() + ending))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Whether Maven has noted a moment ago that no repository has a file. Asking again is slow. */
  boolean wasJustNotFound(Coordinates artifact, String ending) {
    return find(artifact, ending + ".lastUpdated")
        .filter(
            note -> System.currentTimeMillis() - note.toFile().lastModified() < RECENT.toMillis())
        .filter(note -> !TRANSFER_ERROR.matcher(Programs.readLog(note)).find())
        .isPresent();
  }

  /** The versions of an artifact whose jar is in the local repository. */
  public List<String> versionsOf(Coordinates artifact) {
    return OptionalFiles.list(folderOf(artifact)).stream()
        .map(folder -> folder.getFileName().toString())
        .filter(
            version ->
                find(new Coordinates(artifact.group(), artifact.name(), version), ".jar")
                    .isPresent())
        .toList();
  }

  private Path folderOf(Coordinates artifact) {
    return repository.resolve(artifact.group().replace('.', '/')).resolve(artifact.name());
  }
}
