package dev.blz.activities.content.data;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.content.code.LineSections;
import dev.blz.activities.content.document.Address;
import dev.blz.activities.content.document.Document;
import dev.blz.activities.content.document.DocumentBuilder;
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
  public static Document read(String text, boolean cut, Address address) {
    JsonNode root = JsonTree.parse(text, cut).orElse(null);
    if (root == null) {
      return LineSections.read(text, "jsonc");
    }
    if (OpenApiSections.describesApi(root)) {
      return OpenApiSections.read(root, address);
    }
    if (Notebook.isOne(root)) {
      return Notebook.read(root, address);
    }
    DocumentBuilder document = new DocumentBuilder();
    new JsonSections(document).write(root);
    return document.build();
  }
}
