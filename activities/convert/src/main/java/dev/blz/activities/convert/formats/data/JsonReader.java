package dev.blz.activities.convert.formats.data;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.formats.sourcecode.LineSections;
import dev.blz.activities.convert.include.Includes;
import java.util.regex.Pattern;

/** Reads JSON as an OpenAPI description, a notebook or plain data, depending on its content. */
public final class JsonReader {
  private static final Pattern DOCUMENTATION =
      Pattern.compile("\"(?:(?:openapi|swagger)\"\\s*+:\\s*+\"?[23]\\.|nbformat\"\\s*+:)");

  private JsonReader() {}

  /** Whether the text looks like an OpenAPI description or a notebook rather than plain data. */
  public static boolean isDocumentation(String text) {
    return DOCUMENTATION.matcher(text).find();
  }

  /**
   * Reads JSON, or its start if {@code truncated}.
   *
   * @throws UnreadableException if the text is not JSON
   */
  public static Document read(
      String text, boolean truncated, DocumentLocation location, Includes includes) {
    JsonNode root = JsonTree.parse(text, truncated).orElse(null);
    if (root == null) {
      return LineSections.read(text, "jsonc");
    }
    if (OpenApiSections.describesApi(root)) {
      return OpenApiSections.read(OpenApiReferences.bundle(root, includes), location);
    }
    return NotebookReader.isNotebook(root)
        ? NotebookReader.read(root, location)
        : JsonSections.read(root);
  }
}
