package dev.blz.activities.convert.formats.data;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.document.SafeText;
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
        cells.code("text", printed(output));
      }
    }
    return MarkdownReader.read(cells.build().markdown(), location);
  }

  /** A traceback usually ends with the error's name and message, but may be empty. */
  private static String printed(JsonNode output) {
    if (output.has("ename")) {
      String traceback =
          SafeText.of(
              output.path("traceback").valueStream().map(JsonNode::asText).collect(joining("\n")));
      String message = output.path("evalue").asText();
      boolean complete =
          traceback.contains(output.path("ename").asText()) && traceback.contains(message);
      return complete
          ? traceback
          : traceback + "\n" + output.path("ename").asText() + ": " + message;
    }
    JsonNode data = output.path("data");
    return joinLines(output.path("text"))
        + joinLines(data.path(data.has("text/markdown") ? "text/markdown" : "text/plain"));
  }

  private static String joinLines(JsonNode lines) {
    StringBuilder text = new StringBuilder(lines.asText(""));
    lines.forEach(line -> text.append(line.asText()));
    return text.toString();
  }
}
