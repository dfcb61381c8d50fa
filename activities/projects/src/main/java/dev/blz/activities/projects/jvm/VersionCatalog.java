package dev.blz.activities.projects.jvm;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.projects.scan.ManifestFiles;
import java.util.Map;
import java.util.stream.Stream;

/** A Gradle version catalog, such as {@code gradle/libs.versions.toml}. */
record VersionCatalog(JsonNode toml) {
  /** Each library as {@code GROUP:NAME:VERSION}, in which the version may be empty. */
  Stream<String> libraries() {
    return toml.path("libraries").valueStream().map(this::notationOf);
  }

  /**
   * The libraries that an accessor such as {@code jackson.core} or {@code bundles.web} stands for.
   */
  Stream<String> librariesOf(String accessor) {
    if (accessor.startsWith("bundles.")) {
      return entry("bundles", accessor.substring("bundles.".length()))
          .flatMap(bundle -> ManifestFiles.strings(bundle).stream())
          .flatMap(alias -> entry("libraries", alias))
          .map(this::notationOf);
    }
    return entry("libraries", accessor.replaceFirst("\\.get$", "")).map(this::notationOf);
  }

  Stream<String> pluginVersion(String id) {
    return toml.path("plugins")
        .valueStream()
        .map(
            plugin ->
                plugin.isTextual()
                    ? plugin.asText()
                    : plugin.path("id").asText() + ":" + versionOf(plugin.path("version")))
        .filter(notation -> notation.startsWith(id + ":"))
        .map(notation -> notation.substring(id.length() + 1));
  }

  private Stream<JsonNode> entry(String table, String alias) {
    return toml.path(table)
        .propertyStream()
        .filter(
            entry -> entry.getKey().replaceAll("[-_]", ".").equals(alias.replaceAll("[-_]", ".")))
        .map(Map.Entry::getValue);
  }

  private String notationOf(JsonNode library) {
    if (library.isTextual()) {
      return library.asText();
    }
    String module =
        library
            .path("module")
            .asText(library.path("group").asText() + ":" + library.path("name").asText());
    return module + ":" + versionOf(library.path("version"));
  }

  private String versionOf(JsonNode declared) {
    JsonNode version =
        declared.has("ref") ? toml.path("versions").path(declared.path("ref").asText()) : declared;
    return Stream.of("prefer", "strictly", "require")
        .filter(version::has)
        .map(version::path)
        .findFirst()
        .orElse(version)
        .asText("");
  }
}
