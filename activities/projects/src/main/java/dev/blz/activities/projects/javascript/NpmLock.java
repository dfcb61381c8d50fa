package dev.blz.activities.projects.javascript;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.include.IncludedFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A {@code package-lock.json} or {@code npm-shrinkwrap.json}, which mirrors {@code node_modules}.
 */
record NpmLock(JsonNode lock) implements NodeLock {
  private static final String FOLDER = "node_modules/";

  @Override
  public Optional<Entry> find(String member, String name, String range) {
    if (!lock.has("packages")) {
      return Optional.ofNullable(lock.path("dependencies").get(name))
          .map(found -> entry(name, found));
    }
    return new IncludedFile(member + "/package.json", "", null)
        .fromFoldersAbove(FOLDER + name).stream()
            .flatMap(path -> Stream.ofNullable(lock.path("packages").get(path)))
            .findFirst()
            .map(found -> entry(name, found));
  }

  @Override
  public Stream<Entry> entries() {
    if (!lock.has("packages")) {
      return nestedIn(lock);
    }
    return lock.path("packages")
        .propertyStream()
        .filter(found -> found.getKey().contains(FOLDER))
        .map(found -> entry(found.getKey().replaceFirst(".*" + FOLDER, ""), found.getValue()));
  }

  @Override
  public Map<String, List<String>> needs() {
    return NodeLock.needsOf(
        lock.path(lock.has("packages") ? "packages" : "dependencies")
            .propertyStream()
            .map(
                found ->
                    Map.entry(
                        entry(found.getKey().replaceFirst(".*" + FOLDER, ""), found.getValue())
                            .name(),
                        found.getValue())));
  }

  /** The first version of the format nests the packages. */
  private static Stream<Entry> nestedIn(JsonNode parent) {
    return parent
        .path("dependencies")
        .propertyStream()
        .flatMap(
            found ->
                Stream.concat(
                    Stream.of(entry(found.getKey(), found.getValue())),
                    nestedIn(found.getValue())));
  }

  private static Entry entry(String name, JsonNode found) {
    String resolved = found.path("resolved").asText("");
    if (found.path("link").asBoolean()) {
      return new Entry(name, "link:" + resolved);
    }
    return Entry.of(
        found.path("name").asText(name),
        resolved.matches("git.*|file:.*") ? resolved : found.path("version").asText(""));
  }
}
