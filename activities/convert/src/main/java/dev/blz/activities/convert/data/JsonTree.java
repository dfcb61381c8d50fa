package dev.blz.activities.convert.data;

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

/** Parses JSON or JSON Lines, or the start of either, with numbers spelled as in the text. */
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
  private static final class Spelling extends RawValue {
    Spelling(String text) {
      super(text);
    }

    @Override
    public String toString() {
      return String.valueOf(rawValue());
    }
  }

  private JsonTree() {}

  /**
   * Empty if the text has comments, repeated keys or other liberties that a tree would lose.
   *
   * @param cut whether the text is only the start of a file, so that an early end is no error
   * @throws UnreadableException if it is not JSON
   */
  static Optional<JsonNode> parse(String text, boolean cut) {
    // Whether inside a string or not, what ends before a comma ends early and is otherwise sound.
    String sound = cut && text.contains(",") ? text.substring(0, text.lastIndexOf(',')) : text;
    try {
      return Optional.of(parse(STRICT, sound, cut));
    } catch (IOException strictFailure) {
      try {
        parse(RELAXED, sound, cut);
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
    return place
        + ": "
        + SafeText.line(
            e.getOriginalMessage().split(" \\((?:start marker|for |not recognized)", 2)[0]);
  }

  private static JsonNode parse(JsonFactory dialect, String text, boolean cut) throws IOException {
    ArrayNode values = NODES.arrayNode();
    Deque<JsonNode> open = new ArrayDeque<>(List.of(values));
    try (JsonParser parser = dialect.createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isStructEnd()) {
          open.pop();
        } else if (token != JsonToken.FIELD_NAME) {
          JsonNode value = start(token, parser.getText());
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
      if (!cut) {
        throw early;
      }
    }
    return values.size() == 1 ? values.get(0) : values;
  }

  static JsonNode number(String spelling) {
    return NODES.rawValueNode(new Spelling(spelling));
  }

  private static JsonNode start(JsonToken token, String spelling) {
    return switch (token) {
      case START_OBJECT -> NODES.objectNode();
      case START_ARRAY -> NODES.arrayNode();
      case VALUE_STRING -> NODES.textNode(spelling);
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(token == JsonToken.VALUE_TRUE);
      case VALUE_NULL -> NODES.nullNode();
      default -> number(spelling);
    };
  }
}
