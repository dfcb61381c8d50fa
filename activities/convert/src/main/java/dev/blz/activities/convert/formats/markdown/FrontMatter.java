package dev.blz.activities.convert.formats.markdown;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.library.page.PageMetadata;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parsed YAML or TOML block that opens a Markdown file. The body starts at {@code end}. */
record FrontMatter(int end, @Nullable String title, PageMetadata metadata) {
  private static final FrontMatter NONE = new FrontMatter(0, null, PageMetadata.NONE);
  private static final Pattern OPENING = Pattern.compile("\\s*+(---|\\+\\+\\+)\\h*+\\n");
  private static final Pattern YAML_CLOSING = Pattern.compile("(?m)^(?:---|\\.\\.\\.)\\h*+$\\n?");
  private static final Pattern TOML_CLOSING = Pattern.compile("(?m)^\\+\\+\\+\\h*+$\\n?");
  private static final Pattern FIELD = Pattern.compile("(?m)^([\\w-]++)\\h*+[:=]\\h*+(.*)$");

  static FrontMatter of(String text) {
    Matcher opening = OPENING.matcher(text);
    if (!opening.lookingAt()) {
      return NONE;
    }
    boolean yaml = opening.group(1).equals("---");
    Matcher closing = (yaml ? YAML_CLOSING : TOML_CLOSING).matcher(text);
    if (!closing.find(opening.end())) {
      return NONE;
    }
    String block = text.substring(opening.end(), closing.start());
    JsonNode fields = parse(block, yaml);
    if (fields.isEmpty() && !block.isBlank()) {
      return NONE; // Prose between two rules.
    }
    return new FrontMatter(
        closing.end(),
        first(fields, "title"),
        new PageMetadata(
            first(fields, "description", "summary"),
            first(fields, "lang", "language"),
            first(fields, "version"),
            first(fields, "lastmod", "last_updated", "lastUpdated", "updated")));
  }

  private static JsonNode parse(String block, boolean yaml) {
    try {
      JsonNode fields = (yaml ? Yaml.MAPPER : Toml.MAPPER).readTree(block);
      return fields.isObject() ? fields : JsonNodeFactory.instance.objectNode();
    } catch (IOException malformed) {
      return lineByLine(block);
    }
  }

  /** Site generators accept what a strict parser rejects, such as a colon in an unquoted title. */
  private static JsonNode lineByLine(String block) {
    ObjectNode fields = JsonNodeFactory.instance.objectNode();
    if (FIELD.matcher(block).lookingAt()) {
      for (Matcher field = FIELD.matcher(block); field.find(); ) {
        fields.put(field.group(1), field.group(2).strip().replaceAll("^[\"']|[\"']$", ""));
      }
    }
    return fields;
  }

  private static @Nullable String first(JsonNode fields, String... names) {
    return Stream.of(names)
        .map(fields::path)
        .filter(value -> value.isTextual() || value.isNumber())
        .map(value -> SafeText.line(value.asText()))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse(null);
  }

  /** These holders load each parser only when a file needs it. */
  private static final class Yaml {
    static final ObjectMapper MAPPER = new YAMLMapper();
  }

  private static final class Toml {
    static final ObjectMapper MAPPER = new TomlMapper();
  }
}
