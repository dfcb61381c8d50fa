package dev.blz.activities.convert.formats.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.document.UnreadableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Parses JSON or JSON Lines, whole or truncated, and keeps numbers exactly as written. */
final class JsonTree {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final JsonFactory STRICT =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();
  private static final JsonFactory RELAXED =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  /** A number as it was written: version 1.10 is not 1.1. */
  private static final class NumberLiteral extends RawValue {
    NumberLiteral(String text) {
      super(text);
    }

    @Override
    public String toString() {
      return String.valueOf(rawValue());
    }
  }

  private JsonTree() {}

  /**
   * Returns nothing if the text has comments, repeated keys or other syntax that a tree would lose.
   *
   * @param truncated whether the text is only the start of a file, so that it may end early
   * @throws UnreadableException if the text is not JSON
   */
  static Optional<JsonNode> parse(String text, boolean truncated) {
    // Cutting at a comma, even one in a string, leaves an early end as the only possible error.
    String json = truncated && text.contains(",") ? text.substring(0, text.lastIndexOf(',')) : text;
    try {
      return Optional.of(parse(STRICT, json, truncated));
    } catch (IOException strictFailure) {
      try {
        parse(RELAXED, json, truncated);
        return Optional.empty();
      } catch (JsonProcessingException e) {
        throw new UnreadableException("Not valid JSON" + describe(e), e);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static String describe(JsonProcessingException e) {
    JsonLocation at = e.getLocation();
    String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    String message = e.getOriginalMessage().split(" \\((?:start marker|for |not recognized)", 2)[0];
    return place + ": " + SafeText.line(message);
  }

  private static JsonNode parse(JsonFactory dialect, String text, boolean truncated)
      throws IOException {
    ArrayNode values = NODES.arrayNode();
    Deque<JsonNode> open = new ArrayDeque<>(List.of(values));
    try (JsonParser parser = dialect.createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isStructEnd()) {
          open.pop();
        } else if (token != JsonToken.FIELD_NAME) {
          JsonNode value = nodeFor(token, parser.getText());
          if (open.element() instanceof ObjectNode object) {
            object.set(parser.currentName(), value);
          } else if (open.element() instanceof ArrayNode array) {
            array.add(value);
          }
          if (token.isStructStart()) {
            open.push(value);
          }
        }
      }
    } catch (JsonEOFException early) {
      if (!truncated) {
        throw early;
      }
    }
    return values.size() == 1 ? values.get(0) : values;
  }

  static JsonNode number(String literal) {
    return NODES.rawValueNode(new NumberLiteral(literal));
  }

  private static JsonNode nodeFor(JsonToken token, String literal) {
    return switch (token) {
      case START_OBJECT -> NODES.objectNode();
      case START_ARRAY -> NODES.arrayNode();
      case VALUE_STRING -> NODES.textNode(literal);
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(token == JsonToken.VALUE_TRUE);
      case VALUE_NULL -> NODES.nullNode();
      default -> number(literal);
    };
  }
}
