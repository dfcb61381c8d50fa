package dev.blz.activities.convert.formats.data;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.formats.sourcecode.LineSections;
import dev.blz.activities.convert.include.Includes;
import java.util.regex.Pattern;

/** Reads an OpenAPI description by its structure, and other YAML as code, which keeps comments. */
public final class YamlReader {
  private static final Pattern API =
      Pattern.compile("(?m)^\\h?[\"']?(?:openapi|swagger)[\"']?\\h*+:\\h*+[\"']?[23]\\.");

  private YamlReader() {}

  public static boolean isDocumentation(String text) {
    return API.matcher(text).find();
  }

  public static Document read(
      String text, boolean truncated, DocumentLocation location, Includes includes) {
    JsonNode root = !truncated && isDocumentation(text) ? YamlTree.parse(text) : null;
    return root != null && OpenApiSections.describesApi(root)
        ? OpenApiSections.read(OpenApiReferences.bundle(root, includes), location)
        : LineSections.read(text, "yaml");
  }
}
