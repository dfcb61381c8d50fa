package dev.blz.activities.convert.data;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.code.LineSections;
import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentLocation;
import java.util.regex.Pattern;

/** Reads YAML: an API description by its structure, and any other with its comments, as code. */
public final class YamlReader {
  private static final Pattern API =
      Pattern.compile("(?m)^[\"']?(?:openapi|swagger)[\"']?: *+[\"']?[23]\\.");

  private YamlReader() {}

  public static boolean holdsDocumentation(String text) {
    return API.matcher(text).find();
  }

  public static Document read(String text, DocumentLocation address) {
    if (!holdsDocumentation(text)) {
      return LineSections.read(text, "yaml");
    }
    JsonNode root = YamlTree.parse(text);
    return OpenApiSections.describesApi(root)
        ? OpenApiSections.read(root, address)
        : LineSections.read(text, "yaml");
  }
}
