package dev.blz.activities.convert.data;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.code.LineSections;
import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.DocumentLocation;
import java.util.regex.Pattern;

/** Reads JSON, by what it holds. */
public final class JsonReader {
  private static final Pattern DOCUMENTATION =
      Pattern.compile("\"(?:(?:openapi|swagger)\"\\s*+:\\s*+\"?[23]\\.|nbformat\"\\s*+:)");

  private JsonReader() {}

  /** Whether the text seems to be an API description or a notebook, and so no mere data. */
  public static boolean holdsDocumentation(String text) {
    return DOCUMENTATION.matcher(text).find();
  }

  /**
   * @param cut whether the text is only the start of the file
   * @throws UnreadableException if it is not JSON
   */
  public static Document read(String text, boolean cut, DocumentLocation address) {
    JsonNode root = JsonTree.parse(text, cut).orElse(null);
    if (root == null) {
      return LineSections.read(text, "jsonc");
    }
    if (OpenApiSections.describesApi(root)) {
      return OpenApiSections.read(root, address);
    }
    if (NotebookReader.isOne(root)) {
      return NotebookReader.read(root, address);
    }
    DocumentBuilder document = new DocumentBuilder();
    new JsonSections(document).write(root);
    return document.build();
  }
}
