package dev.blz.activities.content.code;

import dev.blz.activities.content.document.Document;
import java.nio.file.Path;

/** Reads source code. */
public final class CodeReader {
  public CodeReader(Path cache) {}

  public Document read(String text, String language) {
    return LineSections.read(text, language);
  }
}
