package dev.blz.activities.convert.formats.data;

import static dev.blz.activities.convert.formats.data.OpenApiFields.without;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.formats.markdown.MarkdownReader;
import dev.blz.library.page.Anchor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes an OpenAPI 3 or Swagger 2 description with a section for each operation and schema. */
final class OpenApiSections {
  private static final Set<String> METHODS =
      Set.of("get", "put", "post", "delete", "options", "head", "patch", "trace", "query");
  private static final Set<String> CODE_SAMPLES = Set.of("x-codeSamples", "x-code-samples");
  private static final int MAX_TITLE_CHARS = 120;
  private static final Pattern ATX_MARK = Pattern.compile("^ {0,3}#{1,6} ++");

  private final DocumentBuilder document = new DocumentBuilder();
  private final OpenApiFields fields = new OpenApiFields(document);
  private final DocumentLocation location;

  private OpenApiSections(DocumentLocation location) {
    this.location = location;
  }

  static boolean describesApi(JsonNode root) {
    return (root.has("openapi") || root.has("swagger")) && root.path("info").isObject();
  }

  static Document read(JsonNode root, DocumentLocation location) {
    OpenApiSections sections = new OpenApiSections(location);
    sections.write(root);
    return sections.document.build();
  }

  private void write(JsonNode root) {
    JsonNode info = root.path("info");
    document.heading(1, info.path("title").asText(location.fileName()));
    description(info);
    fields.writeOne(without(info, Set.of("title", "description")));
    fields.writeOne(
        without(root, Set.of("info", "paths", "webhooks", "components", "definitions")));
    root.path("paths").forEachEntry(this::operations);
    root.path("webhooks").forEachEntry((name, hook) -> operations("webhook " + name, hook));
    components("schemas", root.path("definitions"));
    root.path("components").forEachEntry(this::components);
  }

  private void operations(String path, JsonNode item) {
    JsonNode shared = without(item, METHODS);
    if (shared.size() == item.size()) {
      document.heading(2, path);
      fields.writeOne(item);
    }
    for (Map.Entry<String, JsonNode> member : item.properties()) {
      if (METHODS.contains(member.getKey())) {
        operation(member.getKey().toUpperCase(Locale.ROOT) + " " + path, member.getValue(), shared);
      }
    }
  }

  private void operation(String request, JsonNode operation, JsonNode shared) {
    String summary = operation.path("summary").asText("").strip();
    String title = shortened(summary);
    document.heading(2, "`" + request + "` " + title, operation.path("operationId").textValue());
    if (!title.equals(summary)) {
      document.paragraph(summary);
    }
    description(operation);
    fields.writeOne(without(shared, Set.of("parameters")));
    fields.writeOne(
        without(
            without(operation, CODE_SAMPLES),
            Set.of("summary", "description", "parameters", "requestBody", "responses")));
    if (!shared.path("parameters").isEmpty() || !operation.path("parameters").isEmpty()) {
      document.paragraph("Parameters:");
      Stream.of(shared, operation)
          .filter(o -> o.has("parameters"))
          .forEach(o -> fields.writeEach(o.get("parameters")));
    }
    if (operation.has("requestBody")) {
      document.paragraph("Request body:");
      fields.writeOne(operation.get("requestBody"));
    }
    if (operation.has("responses")) {
      document.paragraph("Responses:");
      fields.writeEach(operation.get("responses"));
    }
    CODE_SAMPLES.stream().sorted().forEach(key -> operation.path(key).forEach(this::codeSample));
  }

  private void codeSample(JsonNode sample) {
    if (!sample.path("source").isTextual()) {
      fields.writeOne(sample);
      return;
    }
    String language = sample.path("lang").asText("");
    document.paragraph(sample.path("label").asText(language) + ":");
    document.code(language.toLowerCase(Locale.ROOT), sample.path("source").asText());
  }

  /** A heading takes a summary's first line, or its first sentence or words if that is long. */
  private static String shortened(String summary) {
    String line = summary.lines().findFirst().orElse("");
    String sentence = line.length() > MAX_TITLE_CHARS ? line.split("(?<=\\.) ", 2)[0] : line;
    return sentence.length() > MAX_TITLE_CHARS
        ? sentence.substring(0, MAX_TITLE_CHARS).replaceFirst(" \\S*+$", "") + "…"
        : sentence;
  }

  private void components(String kind, JsonNode byName) {
    if (byName.isEmpty() || kind.isEmpty()) {
      return;
    }
    document.heading(2, kind.substring(0, 1).toUpperCase(Locale.ROOT) + kind.substring(1));
    for (Map.Entry<String, JsonNode> component : byName.properties()) {
      JsonNode value = component.getValue();
      document.heading(
          3, "`" + component.getKey() + "`", "/components/" + kind + "/" + component.getKey());
      description(value);
      fields.writeOne(value.isObject() ? without(value, Set.of("description")) : value);
    }
  }

  /** A description is Markdown. Its headings become bold lines, so that they start no section. */
  private void description(JsonNode owner) {
    String text = SafeText.of(owner.path("description").asText(""));
    if (text.isBlank()) {
      return;
    }
    Document prose = MarkdownReader.read(text, location);
    List<String> lines = new ArrayList<>(prose.markdown().lines().toList());
    for (Anchor heading : prose.anchors()) {
      String words = ATX_MARK.matcher(lines.get(heading.line() - 1)).replaceFirst("");
      lines.set(heading.line() - 1, "**" + words.strip() + "**\n");
    }
    document.markdown(String.join("\n", lines));
  }
}
