package dev.blz.library.answer;

import dev.blz.library.markdown.AtxHeading;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The passages that best answer a query, within a budget of tokens.
 *
 * @param notes what the reader should know first, a line each, such as that a source is stale
 * @param passages Markdown, in which each passage has a heading with its citation
 */
public record Answer(List<String> notes, String passages) {
  /** The budget that holds the answer to most questions. */
  public static final int DEFAULT_TOKENS = 2000;

  private static final Pattern HEADER =
      Pattern.compile("(?m)^## .* \\(([\\w.-]+@\\d+:[\\d-]+)(?:, version .*)?\\)$");

  /** Returns the citation of each passage, in order. */
  public List<String> citations() {
    return HEADER.matcher(passages).results().map(header -> header.group(1)).toList();
  }

  /** Returns the notes and the passages as one text. */
  public String markdown() {
    String head = notes.stream().map(note -> "Note: " + note + "\n").collect(Collectors.joining());
    return (head + "\n" + passages).strip();
  }

  /** Returns the line above a passage. */
  public static String header(String heading, String citation, @Nullable String version) {
    return AtxHeading.line(
        2, heading + " (" + citation + (version == null ? "" : ", version " + version) + ")");
  }
}
