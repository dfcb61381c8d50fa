package dev.blz.activities.convert.formats.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.activities.convert.document.UnreadableException;
import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.include.Includes;
import dev.blz.activities.convert.include.Includes.Use;
import dev.blz.library.text.PercentEncoding;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Makes one tree of an OpenAPI description that is spread over files. A schema from another file
 * becomes a component, which its users name. Anything else is put in the place of its {@code $ref}.
 */
final class OpenApiReferences {
  private static final int MAX_CHAIN = 32;
  private static final Set<String> HOLD_A_SCHEMA =
      Set.of("schema", "items", "additionalProperties", "not", "allOf", "anyOf", "oneOf");

  private final JsonNode root;
  private final Includes includes;
  private final Map<String, Optional<JsonNode>> files = new HashMap<>();

  /** The component's name for each schema that has one, by its file and pointer. */
  private final Map<Target, String> names = new HashMap<>();

  private final Set<String> takenNames = new HashSet<>();
  private final Deque<Target> pendingSchemas = new ArrayDeque<>();
  private final Set<Target> underWay = new HashSet<>();

  private record Target(String path, String pointer) {}

  private OpenApiReferences(JsonNode root, Includes includes) {
    this.root = root;
    this.includes = includes;
    files.put(includes.page().path(), Optional.of(root));
  }

  static JsonNode bundle(JsonNode root, Includes includes) {
    return new OpenApiReferences(root, includes).bundle();
  }

  private JsonNode bundle() {
    String page = includes.page().path();
    String schemasAt = root.has("swagger") ? "/definitions" : "/components/schemas";
    root.at(schemasAt)
        .forEachEntry(
            (name, schema) -> {
              takenNames.add(name);
              targetOf(schema, page)
                  .filter(target -> !target.path().equals(page))
                  .ifPresent(target -> names.put(target, name));
            });
    JsonNode bundled = resolve(root, page, false);
    while (!pendingSchemas.isEmpty()) {
      Target target = pendingSchemas.remove();
      JsonNode schema = resolve(find(target).orElseThrow(), target.path(), false);
      bundled
          .withObject(schemasAt, JsonNode.OverwriteMode.ALL, true)
          .putIfAbsent(names.get(target), schema);
    }
    return bundled;
  }

  private JsonNode resolve(JsonNode node, String path, boolean isSchema) {
    if (node.isArray()) {
      ArrayNode copy = JsonNodeFactory.instance.arrayNode();
      node.forEach(element -> copy.add(resolve(element, path, isSchema)));
      return copy;
    }
    if (!node.isObject()) {
      return node;
    }
    ObjectNode copy = JsonNodeFactory.instance.objectNode();
    node.forEachEntry(
        (key, value) ->
            copy.set(
                key,
                key.equals("properties")
                    ? eachSchema(value, path)
                    : resolve(value, path, HOLD_A_SCHEMA.contains(key))));
    return targetOf(node, path).map(target -> follow(target, copy, isSchema)).orElse(copy);
  }

  private JsonNode eachSchema(JsonNode properties, String path) {
    if (!properties.isObject() || properties.path("$ref").isTextual()) {
      return resolve(properties, path, false);
    }
    ObjectNode copy = JsonNodeFactory.instance.objectNode();
    properties.forEachEntry((name, schema) -> copy.set(name, resolve(schema, path, true)));
    return copy;
  }

  /** Within the main file only parameters and paths are put in place, as the rest have sections. */
  private JsonNode follow(Target target, ObjectNode reference, boolean isSchema) {
    boolean local = target.path().equals(includes.page().path());
    if (local
        && (isSchema
            || !target.pointer().matches("(?:/components)?/(?:parameters|pathItems|paths)/.*"))) {
      return reference.put("$ref", "#" + target.pointer());
    }
    Optional<JsonNode> found = find(target);
    if (found.isPresent() && (isSchema || underWay.contains(target))) {
      return reference.put(
          "$ref", "#/components/schemas/" + names.computeIfAbsent(target, this::newName));
    }
    if (found.isEmpty()
        || underWay.size() > MAX_CHAIN
        || (!local && !includes.charge(found.get().toString()))) {
      String written = reference.path("$ref").asText();
      return local ? reference : reference.put("$ref", includes.markUnresolved(written));
    }
    underWay.add(target);
    JsonNode resolved = resolve(found.get(), target.path(), false);
    underWay.remove(target);
    reference.remove("$ref");
    return resolved instanceof ObjectNode object ? object.setAll(reference) : resolved;
  }

  private String newName(Target target) {
    String last =
        (target.path().replaceFirst("\\.\\w+$", "") + target.pointer()).replaceFirst(".*/", "");
    String name = last;
    for (int number = 2; !takenNames.add(name); number++) {
      name = last + number;
    }
    pendingSchemas.add(target);
    return name;
  }

  private static Optional<Target> targetOf(JsonNode node, String path) {
    return Optional.ofNullable(node.path("$ref").textValue())
        .map(
            written -> {
              String[] parts = PercentEncoding.decode(written).split("#", 2);
              return new Target(
                  parts[0].isEmpty()
                      ? path
                      : IncludedFile.join(IncludedFile.folderOf(path), parts[0]),
                  parts.length == 2 ? parts[1] : "");
            });
  }

  private Optional<JsonNode> find(Target target) {
    return files
        .computeIfAbsent(target.path(), this::load)
        .filter(file -> target.pointer().isEmpty() || target.pointer().startsWith("/"))
        .map(file -> file.at(target.pointer()))
        .filter(node -> !node.isMissingNode());
  }

  /** A description or a code sample may be a file of its own, which is taken as text. */
  private Optional<JsonNode> load(String path) {
    Optional<String> text =
        includes
            .open(includes.page(), List.of(path), Use.LITERAL)
            .map(IncludedFile::text)
            .filter(found -> !found.isBlank());
    try {
      return path.endsWith(".json")
          ? text.flatMap(json -> JsonTree.parse(json, false))
          : text.map(
              path.matches(".*\\.ya?ml") ? YamlTree::parse : JsonNodeFactory.instance::textNode);
    } catch (UnreadableException reportedAsUnresolved) {
      return Optional.empty();
    }
  }
}
