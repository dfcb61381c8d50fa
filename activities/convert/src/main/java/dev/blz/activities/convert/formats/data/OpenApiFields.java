package dev.blz.activities.convert.formats.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.library.disk.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Writes part of an OpenAPI description as a nested list, with a line for each parameter, property
 * or response. Unknown keywords are written as they are, so nothing is left out.
 */
record OpenApiFields(DocumentBuilder document) {
  /** Members that describe their parent, and so share its line. */
  private static final Set<String> MERGED = Set.of("schema", "items");

  private static final Set<String> UNLABELLED = Set.of("type", "format", "in");
  private static final Set<String> PROSE = Set.of("description", "summary");
  private static final Set<String> LITERAL =
      Set.of("example", "examples", "default", "enum", "const");

  /** Members whose keys are names rather than keywords. Only their children get lines. */
  private static final Set<String> NAME_MAPS = Set.of("properties", "content");

  /** What goes on one line, and the lines below it. */
  private record Line(List<String> traits, List<String> prose, List<Field> children) {}

  private record Field(String name, JsonNode node, boolean required) {}

  /** Writes a list item for each member of an object or each element of an array. */
  void writeEach(JsonNode container) {
    if (container.has("$ref") || !container.isContainerNode()) {
      writeOne(container);
      return;
    }
    document.blank();
    fieldsOf(container, Set.of()).forEach(field -> item(field, 0));
    document.blank();
  }

  /** Writes one object's description and traits as paragraphs, then its children as a list. */
  void writeOne(JsonNode node) {
    Line line = describe(node);
    line.prose().forEach(document::paragraph);
    document.paragraph(String.join(", ", line.traits()));
    line.children().forEach(field -> item(field, 0));
    document.blank();
  }

  private void item(Field field, int depth) {
    Line line = describe(field.node());
    if (field.required()) {
      line.traits().add("required");
    }
    String traits = String.join(", ", line.traits());
    String head =
        field.name().isEmpty()
            ? traits
            : "`" + field.name() + "`" + (traits.isEmpty() ? "" : " (" + traits + ")");
    String prose = String.join(" ", line.prose());
    String text = head.isEmpty() || prose.isEmpty() ? head + prose : head + ": " + prose;
    document.text("  ".repeat(depth) + "- " + SafeText.line(text.isEmpty() ? "item" : text));
    line.children().forEach(child -> item(child, depth + 1));
  }

  private static Line describe(JsonNode node) {
    Line line = new Line(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    if (node.isObject()) {
      node.forEachEntry((key, value) -> describe(node, key, value, line));
    } else if (node.isArray()) {
      line.children().addAll(fieldsOf(node, Set.of()));
    } else {
      line.prose().add(asWritten(node));
    }
    return line;
  }

  private static void describe(JsonNode parent, String key, JsonNode value, Line line) {
    if (key.equals("$ref")) {
      line.traits().add("`" + value.asText().replaceFirst("^#/.*/", "") + "`");
    } else if (PROSE.contains(key) && value.isTextual()) {
      line.prose().add(value.asText());
    } else if (LITERAL.contains(key)) {
      line.traits().add(key + ": `" + value + "`");
    } else if (MERGED.contains(key) && value.isObject()) {
      Line merged = describe(value);
      String traits = String.join(", ", merged.traits());
      if (!traits.isEmpty()) {
        line.traits().add(key.equals("items") ? "of " + traits : traits);
      }
      line.prose().addAll(merged.prose());
      line.children().addAll(merged.children());
    } else if (NAME_MAPS.contains(key) && value.isObject()) {
      Set<String> required = new HashSet<>();
      parent.path("required").forEach(name -> required.add(name.asText()));
      line.children().addAll(fieldsOf(value, required));
    } else if (key.equals("required") && value.isArray() && parent.has("properties")) {
      for (JsonNode name : value) {
        if (!parent.get("properties").has(name.asText())) {
          line.traits().add("requires " + name.asText());
        }
      }
    } else if (value.isObject() || (value.isArray() && value.path(0).isContainerNode())) {
      line.children().add(new Field(key, value, false));
    } else if (value.isBoolean()) {
      line.traits()
          .add(value.asBoolean() ? key : key.equals("required") ? "optional" : key + ": false");
    } else {
      line.traits().add((UNLABELLED.contains(key) ? "" : key + ": ") + asWritten(value));
    }
  }

  private static List<Field> fieldsOf(JsonNode container, Set<String> required) {
    List<Field> fields = new ArrayList<>();
    container.forEachEntry(
        (key, value) -> fields.add(new Field(key, value, required.contains(key))));
    if (container.isArray()) {
      for (JsonNode element : container) {
        String name = element.path("name").textValue();
        fields.add(
            name == null
                ? new Field("", element, false)
                : new Field(name, without(element, Set.of("name")), false));
      }
    }
    return fields;
  }

  static JsonNode without(JsonNode object, Set<String> keys) {
    ObjectNode rest = Json.MAPPER.createObjectNode();
    object.forEachEntry(rest::set);
    return rest.remove(keys);
  }

  private static String asWritten(JsonNode value) {
    return value.isTextual() || value.isMissingNode() ? value.asText() : value.toString();
  }
}
