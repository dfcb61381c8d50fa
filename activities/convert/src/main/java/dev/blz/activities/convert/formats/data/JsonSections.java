package dev.blz.activities.convert.formats.data;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.UnreadableException;
import dev.blz.library.disk.Json;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Splits JSON by its structure into blocks that are each valid JSON, with paths as headings. */
final class JsonSections {
  private static final int SECTION_CHARS = 1_200;
  private static final int MIN_SECTION_CHARS = 200;
  private static final int MAX_PATH_CHARS = 200;
  private static final int PUNCTUATION_CHARS = 8;
  private static final ObjectWriter PRETTY =
      Json.MAPPER.writer(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                      .withObjectEmptySeparator("")
                      .withArrayEmptySeparator(""))
              .withObjectIndenter(new DefaultIndenter("  ", "\n")));

  private final DocumentBuilder document = new DocumentBuilder();

  private JsonSections() {}

  static Document read(JsonNode root) {
    JsonSections sections = new JsonSections();
    if (root instanceof ObjectNode object && !object.isEmpty()) {
      sections.members(object, "", 2);
    } else {
      sections.value(root, "", 2);
    }
    return sections.document.build();
  }

  private void value(JsonNode node, String path, int level) {
    boolean large = estimateChars(node, SECTION_CHARS) > SECTION_CHARS;
    if (large && node instanceof ObjectNode object) {
      members(object, path, level);
    } else if (large && node instanceof ArrayNode array) {
      elements(array, path, level);
    } else {
      block(node);
    }
  }

  /** Writes small members first, under the object's heading, then a section for each large one. */
  private void members(ObjectNode object, String path, int level) {
    List<Map.Entry<String, JsonNode>> sections = new ArrayList<>();
    ObjectNode batch = object.objectNode();
    int size = 0;
    for (Map.Entry<String, JsonNode> member : object.properties()) {
      JsonNode value = member.getValue();
      int valueChars = estimateChars(value, SECTION_CHARS);
      if (!value.isEmpty() && (path.isEmpty() || valueChars > MIN_SECTION_CHARS)) {
        sections.add(member);
        continue;
      }
      batch.set(member.getKey(), value);
      size += member.getKey().length() + valueChars;
      if (size > SECTION_CHARS) {
        block(batch);
        batch.removeAll();
        size = 0;
      }
    }
    if (!batch.isEmpty()) {
      block(batch);
    }
    for (Map.Entry<String, JsonNode> section : sections) {
      String key = section.getKey().isBlank() ? "\"\"" : section.getKey();
      section(section.getValue(), path.isEmpty() ? key : path + "." + key, level);
    }
  }

  private void elements(ArrayNode array, String path, int level) {
    int first = 0;
    while (first < array.size()) {
      ArrayNode batch = array.arrayNode();
      int size = 0;
      for (int at = first; at < array.size(); at++) {
        size += estimateChars(array.get(at), SECTION_CHARS);
        if (size > SECTION_CHARS) {
          break;
        }
        batch.add(array.get(at));
      }
      if (batch.size() > 1) {
        heading(level, path + "[" + first + ".." + (first + batch.size() - 1) + "]");
        block(batch);
      } else {
        section(array.get(first), path + "[" + first + "]", level);
      }
      first += Math.max(1, batch.size());
    }
  }

  private void section(JsonNode node, String path, int level) {
    int excess = path.length() - MAX_PATH_CHARS;
    String shown = excess > 0 ? "…" + path.substring(excess) : path;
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

  /** Estimates the node's length as text. Counting stops soon after {@code limit}. */
  private static int estimateChars(JsonNode node, int limit) {
    int chars = PUNCTUATION_CHARS + (node.isTextual() ? node.asText().length() : 0);
    for (Iterator<String> names = node.fieldNames(); names.hasNext() && chars <= limit; ) {
      chars += names.next().length();
    }
    for (Iterator<JsonNode> values = node.elements(); values.hasNext() && chars <= limit; ) {
      chars += estimateChars(values.next(), limit - chars);
    }
    return chars;
  }
}
