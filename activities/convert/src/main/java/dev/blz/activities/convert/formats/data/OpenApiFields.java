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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes part of an OpenAPI description as a nested list, with a line for each parameter, property
 * or response. Unknown keywords are written as they are, so nothing is left out.
 */
final class OpenApiFields {
  /** Members that describe their parent, and so share its line. */
  private static final Set<String> MERGED = Set.of("schema", "items");

  private static final Set<String> UNLABELLED = Set.of("type", "format", "in");
  private static final Set<String> PROSE = Set.of("description", "summary");
  private static final Set<String> LITERAL =
      Set.of("example", "examples", "default", "enum", "const");

  /** Members whose keys are names rather than keywords. Only their children get lines. */
  private static final Set<String> NAME_MAPS = Set.of("properties", "content");

  private final DocumentBuilder document;

  /** What goes on one line, and the lines below it. */
  private record Line(List<String> traits, List<String> prose, List<Field> children) {}

  private record Field(String name, JsonNode node, boolean required) {}

  OpenApiFields(DocumentBuilder document) {
    this.document = document;
  }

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
    String text =
        Stream.of(head, String.join(" ", line.prose()))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(": "));
    document.text("  ".repeat(depth) + "- " + SafeText.line(text.isEmpty() ? "item" : text));
    line.children().forEach(child -> item(child, depth + 1));
  }

  private static Line describe(JsonNode node) {
    Line line = new Line(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    if (node.isObject()) {
      node.properties().forEach(member -> describe(node, member.getKey(), member.getValue(), line));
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
      line.traits()
          .add(UNLABELLED.contains(key) ? asWritten(value) : key + ": " + asWritten(value));
    }
  }

  private static List<Field> fieldsOf(JsonNode container, Set<String> required) {
    List<Field> fields = new ArrayList<>();
    container
        .properties()
        .forEach(
            m -> fields.add(new Field(m.getKey(), m.getValue(), required.contains(m.getKey()))));
    if (container.isArray()) {
      for (JsonNode element : container) {
        boolean named = element.path("name").isTextual();
        fields.add(
            new Field(
                named ? element.get("name").asText() : "",
                named ? without(element, Set.of("name")) : element,
                false));
      }
    }
    return fields;
  }

  static JsonNode without(JsonNode object, Set<String> keys) {
    ObjectNode rest = Json.MAPPER.createObjectNode();
    object.properties().stream()
        .filter(m -> !keys.contains(m.getKey()))
        .forEach(m -> rest.set(m.getKey(), m.getValue()));
    return rest;
  }

  private static String asWritten(JsonNode value) {
    return value.isTextual() || value.isMissingNode() ? value.asText() : value.toString();
  }
}
