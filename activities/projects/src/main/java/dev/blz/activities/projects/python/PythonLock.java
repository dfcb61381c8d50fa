package dev.blz.activities.projects.python;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.ManifestFiles;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.source.Origin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the lock file of uv, Poetry, PDM or Pipenv, or a {@code pylock.toml}. */
final class PythonLock {
  private PythonLock() {}

  /**
   * The pins of the first lock file that there is. A name may have several, for other environments.
   */
  static List<PythonRequirement> read(Path root, ManifestFiles files) {
    Stream<Path> namedPylocks =
        OptionalFiles.list(root).stream()
            .filter(file -> file.getFileName().toString().matches("pylock\\..+\\.toml"));
    return Stream.concat(
            Stream.of("uv.lock", "poetry.lock", "pdm.lock", "pylock.toml", "Pipfile.lock")
                .map(root::resolve),
            namedPylocks)
        .filter(files::watch)
        .findFirst()
        .map(
            file ->
                file.endsWith("Pipfile.lock")
                    ? ofPipenv(files.json(file))
                    : ofToml(files.toml(file)))
        .orElse(List.of());
  }

  /** What uv's lock file says that the project's own packages need, even if they compute it. */
  static List<PythonRequirement> directInUvLock(Path root, ManifestFiles files) {
    return files
        .toml(root.resolve("uv.lock"))
        .path("package")
        .valueStream()
        .filter(
            own ->
                own.path("source").has("virtual")
                    || own.at("/source/editable").asText().equals("."))
        .flatMap(own -> own.path("dependencies").valueStream())
        .map(
            needed ->
                new PythonRequirement(
                    needed.path("name").asText(),
                    "",
                    needed.path("marker").asText(""),
                    DependencyUse.DIRECT,
                    null))
        .toList();
  }

  /** The names that each package depends on. uv lists them, and Poetry has a table of them. */
  static Map<String, List<String>> needs(Path root, ManifestFiles files) {
    Map<String, List<String>> needs = new HashMap<>();
    for (JsonNode entry :
        files
            .toml(root.resolve(files.watch(root.resolve("uv.lock")) ? "uv.lock" : "poetry.lock"))
            .path("package")) {
      JsonNode needed = entry.path("dependencies");
      Stream.concat(
              needed.propertyStream().map(Map.Entry::getKey),
              Stream.of(needed, entry.path("optional-dependencies"))
                  .flatMap(list -> list.findValuesAsText("name").stream()))
          .map(Origin.Kind.PYPI::normalizeName)
          .forEach(
              needs.computeIfAbsent(
                      Origin.Kind.PYPI.normalizeName(entry.path("name").asText()),
                      name -> new ArrayList<>())
                  ::add);
    }
    return needs;
  }

  private static List<PythonRequirement> ofToml(JsonNode lock) {
    return lock.path(lock.has("packages") ? "packages" : "package")
        .valueStream()
        .map(
            entry -> {
              List<String> forks = ManifestFiles.strings(entry.path("resolution-markers"));
              String marker =
                  entry
                      .path("marker")
                      .asText(entry.path("markers").asText(String.join(" or ", forks)));
              String elsewhere =
                  PythonRequirement.reasonFor(entry.has("source") ? entry.path("source") : entry);
              return new PythonRequirement(
                  entry.path("name").asText(),
                  "==" + entry.path("version").asText(""),
                  marker,
                  DependencyUse.DIRECT,
                  elsewhere);
            })
        .toList();
  }

  private static List<PythonRequirement> ofPipenv(JsonNode lock) {
    return Stream.of("default", "develop")
        .flatMap(
            section ->
                lock.path(section)
                    .propertyStream()
                    .map(
                        entry ->
                            new PythonRequirement(
                                entry.getKey(),
                                entry.getValue().path("version").asText(""),
                                entry.getValue().path("markers").asText(""),
                                section.equals("default")
                                    ? DependencyUse.DIRECT
                                    : DependencyUse.DEVELOPMENT,
                                PythonRequirement.reasonFor(entry.getValue()))))
        .toList();
  }
}
