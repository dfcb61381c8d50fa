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
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The YAML or TOML block that opens a Markdown file, or the metadata that an MDX file exports.
 *
 * @param end where the body starts
 * @param prose the description and other fields that a site shows as text
 * @param signatures the fields that a site shows as code
 */
record FrontMatter(
    int end,
    @Nullable String title,
    PageMetadata metadata,
    List<String> prose,
    List<String> signatures) {
  private static final List<String> PROSE_FIELDS =
      List.of("subtitle", "intro", "lead", "excerpt", "abstract");
  private static final List<String> SIGNATURE_FIELDS =
      List.of("signature", "signatures", "syntax", "usage", "api", "openapi");
  private static final Pattern EXPORT =
      Pattern.compile(
          "(?m)^export const (?:(?:meta|metadata|frontmatter)\\b[^={]*+= *+\\{|(?=(?:title|description) *+=))");
  private static final Pattern EXPORTED_FIELD =
      Pattern.compile(
          "\\b(title|description)[\"']?\\s*+[:=]\\s*+([\"'`])((?:\\\\.|(?!\\2)[^\\\\])*+)\\2");
  private static final Pattern OPENING = Pattern.compile("\\s*+(---|\\+\\+\\+)\\h*+\\n");
  private static final Pattern YAML_CLOSING = Pattern.compile("(?m)^(?:---|\\.\\.\\.)\\h*+$\\n?");
  private static final Pattern TOML_CLOSING = Pattern.compile("(?m)^\\+\\+\\+\\h*+$\\n?");
  private static final Pattern FIELD = Pattern.compile("(?m)^([\\w-]++)\\h*+[:=]\\h*+(.*)$");

  static FrontMatter of(String text) {
    Matcher opening = OPENING.matcher(text);
    if (!opening.lookingAt()) {
      return exportedBy(text);
    }
    boolean yaml = opening.group(1).equals("---");
    Matcher closing = (yaml ? YAML_CLOSING : TOML_CLOSING).matcher(text);
    if (!closing.find(opening.end())) {
      return exportedBy(text);
    }
    String block = text.substring(opening.end(), closing.start()).replace('\u00A0', ' ');
    JsonNode fields = parse(block, yaml);
    if (fields.isEmpty() && !block.isBlank()) {
      return exportedBy(text); // Prose between two rules.
    }
    return of(closing.end(), fields);
  }

  private static FrontMatter of(int end, JsonNode fields) {
    String description = first(fields, "description", "summary");
    return new FrontMatter(
        end,
        first(fields, "title"),
        new PageMetadata(
            description,
            first(fields, "lang", "language"),
            first(fields, "version"),
            first(fields, "lastmod", "last_updated", "lastUpdated", "updated")),
        Stream.concat(
                Stream.ofNullable(description), texts(PROSE_FIELDS.stream().map(fields::path)))
            .distinct()
            .toList(),
        texts(SIGNATURE_FIELDS.stream().flatMap(name -> fields.findValues(name).stream()))
            .toList());
  }

  private static Stream<String> texts(Stream<JsonNode> values) {
    return values
        .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
        .filter(JsonNode::isTextual)
        .map(value -> SafeText.of(value.asText()).strip())
        .filter(text -> !text.isEmpty());
  }

  /** Reads {@code export const metadata = {title: …}} above the text's first code block. */
  private static FrontMatter exportedBy(String text) {
    ObjectNode fields = JsonNodeFactory.instance.objectNode();
    int firstFence = text.indexOf("```");
    Matcher export = EXPORT.matcher(text).region(0, firstFence < 0 ? text.length() : firstFence);
    for (int statements = 0; statements < 3 && export.find(); statements++) {
      int end = text.indexOf("\n\n", export.end());
      Matcher field =
          EXPORTED_FIELD.matcher(text).region(export.end(), end < 0 ? text.length() : end);
      while (field.find()) {
        fields.putIfAbsent(
            field.group(1), fields.textNode(field.group(3).replaceAll("\\\\(.)", "$1")));
      }
    }
    return of(0, fields);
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
