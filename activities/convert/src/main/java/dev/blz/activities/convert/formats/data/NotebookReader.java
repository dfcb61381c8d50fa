package dev.blz.activities.convert.formats.data;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.formats.markdown.MarkdownReader;

/** Reads a Jupyter notebook: its prose, its code and what the code printed. */
final class NotebookReader {
  private NotebookReader() {}

  static boolean isNotebook(JsonNode root) {
    return root.has("nbformat") && root.path("cells").isArray();
  }

  static Document read(JsonNode root, DocumentLocation location) {
    JsonNode metadata = root.path("metadata");
    String language =
        metadata.at("/language_info/name").asText(metadata.at("/kernelspec/language").asText(""));
    DocumentBuilder cells = new DocumentBuilder();
    for (JsonNode cell : root.path("cells")) {
      String source = joinLines(cell.path("source"));
      if (cell.path("cell_type").asText().equals("markdown")) {
        cells.markdown(source);
      } else {
        cells.code(language, source);
      }
      for (JsonNode output : cell.path("outputs")) {
        cells.code(
            "text",
            joinLines(output.path("text")) + joinLines(output.path("data").path("text/plain")));
      }
    }
    return MarkdownReader.read(cells.build().markdown(), location);
  }

  private static String joinLines(JsonNode lines) {
    StringBuilder text = new StringBuilder(lines.asText(""));
    lines.forEach(line -> text.append(line.asText()));
    return text.toString();
  }
}
