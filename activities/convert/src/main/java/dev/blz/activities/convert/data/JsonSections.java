package dev.blz.activities.convert.data;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.UnreadableException;
import dev.blz.library.disk.Json;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Splits JSON by its structure into blocks that are each valid JSON, with paths as headings. */
final class JsonSections {
  private static final int SECTION = 1_200;
  private static final int WORTH_A_HEADING = 200;
  private static final int LONGEST_PATH = 200;
  private static final int SYNTAX = 8;
  private static final ObjectWriter PRETTY =
      Json.MAPPER.writer(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                      .withObjectEmptySeparator("")
                      .withArrayEmptySeparator(""))
              .withObjectIndenter(new DefaultIndenter("  ", "\n")));

  private final DocumentBuilder document;

  JsonSections(DocumentBuilder document) {
    this.document = document;
  }

  void write(JsonNode root) {
    if (root instanceof ObjectNode object && !object.isEmpty()) {
      members(object, "", 2);
    } else {
      value(root, "", 2);
    }
  }

  private void value(JsonNode node, String path, int level) {
    boolean large = weight(node, SECTION) > SECTION;
    if (large && node instanceof ObjectNode object) {
      members(object, path, level);
    } else if (large && node instanceof ArrayNode array) {
      elements(array, path, level);
    } else {
      block(node);
    }
  }

  /** The lesser members come first, under the object's own heading. */
  private void members(ObjectNode object, String path, int level) {
    List<Map.Entry<String, JsonNode>> sections = new ArrayList<>();
    ObjectNode run = JsonNodeFactory.instance.objectNode();
    int size = 0;
    for (Map.Entry<String, JsonNode> member : object.properties()) {
      JsonNode value = member.getValue();
      int weight = weight(value, SECTION);
      if (value.isContainerNode()
          && !value.isEmpty()
          && (path.isEmpty() || weight > WORTH_A_HEADING)) {
        sections.add(member);
        continue;
      }
      run.set(member.getKey(), value);
      size += member.getKey().length() + weight;
      if (size > SECTION) {
        block(run);
        run.removeAll();
        size = 0;
      }
    }
    if (!run.isEmpty()) {
      block(run);
    }
    for (Map.Entry<String, JsonNode> section : sections) {
      String key = section.getKey().isBlank() ? "\"\"" : section.getKey();
      section(section.getValue(), path.isEmpty() ? key : path + "." + key, level);
    }
  }

  private void elements(ArrayNode array, String path, int level) {
    int first = 0;
    while (first < array.size()) {
      ArrayNode run = JsonNodeFactory.instance.arrayNode();
      int size = 0;
      for (int at = first; at < array.size(); at++) {
        size += weight(array.get(at), SECTION);
        if (size > SECTION) {
          break;
        }
        run.add(array.get(at));
      }
      if (run.size() > 1) {
        heading(level, path + "[" + first + ".." + (first + run.size() - 1) + "]");
        block(run);
      } else {
        section(array.get(first), path + "[" + first + "]", level);
      }
      first += Math.max(1, run.size());
    }
  }

  private void section(JsonNode node, String path, int level) {
    String shown =
        path.length() > LONGEST_PATH ? "…" + path.substring(path.length() - LONGEST_PATH) : path;
    heading(level, shown);
    value(node, shown, level + 1);
  }

  private void heading(int level, String path) {
    document.heading(level, "`" + path.replace('`', '\'') + "`", path);
  }

  private void block(JsonNode node) {
    try {
      document.code("json", PRETTY.writeValueAsString(node));
    } catch (JsonProcessingException e) {
      throw new UnreadableException("Cannot write the JSON: " + e.getOriginalMessage(), e);
    }
  }

  /** About how long the node is when written; counting stops soon after {@code limit}. */
  private static int weight(JsonNode node, int limit) {
    int weight = SYNTAX + (node.isTextual() ? node.asText().length() : 0);
    for (Iterator<String> names = node.fieldNames(); names.hasNext() && weight <= limit; ) {
      weight += names.next().length();
    }
    for (Iterator<JsonNode> values = node.elements(); values.hasNext() && weight <= limit; ) {
      weight += weight(values.next(), limit - weight);
    }
    return weight;
  }
}
