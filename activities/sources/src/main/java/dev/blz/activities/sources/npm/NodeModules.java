package dev.blz.activities.sources.npm;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.blz.activities.subprocess.Programs;
import dev.blz.library.disk.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds installed npm packages as Node.js does. */
public final class NodeModules {
  private NodeModules() {}

  /** The folder that an import of this name from {@code importer} leads to. */
  public static Optional<Path> find(Path importer, String name) {
    return Stream.iterate(importer, Objects::nonNull, Path::getParent)
        .map(folder -> folder.resolve("node_modules").resolve(name))
        .filter(folder -> Files.isRegularFile(folder.resolve("package.json")))
        .findFirst();
  }

  /** The package's {@code package.json}, or a missing node if it cannot be read. */
  public static JsonNode manifestIn(Path folder) {
    return parse(Programs.readLog(folder.resolve("package.json")));
  }

  static JsonNode parse(String json) {
    try {
      return Json.MAPPER.readTree(json.replace("\uFEFF", ""));
    } catch (JsonProcessingException e) {
      return MissingNode.getInstance();
    }
  }
}
