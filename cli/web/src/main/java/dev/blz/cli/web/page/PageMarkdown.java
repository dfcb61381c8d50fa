package dev.blz.cli.web.page;

import dev.blz.library.assembly.PageText;
import dev.blz.library.markdown.LineKind;
import java.util.ArrayList;
import java.util.List;

/** Prepares a page's lines for the parser. Each line keeps its number. */
final class PageMarkdown {
  private PageMarkdown() {}

  static String of(PageText text) {
    List<String> lines = new ArrayList<>(text.lines());
    boolean inHeader = true;
    int fence = 0;
    for (int at = 0; at < lines.size(); at++) {
      LineKind kind = text.kind(at + 1);
      inHeader &= kind == LineKind.APPARATUS || kind == LineKind.BLANK || kind == LineKind.HEADING;
      if (inHeader && kind == LineKind.APPARATUS) {
        // This is front matter, or the "Source:" line.
        lines.set(at, "");
      } else if (kind == LineKind.FENCE_OPEN) {
        fence = at;
      } else if (kind == LineKind.FENCE_CLOSE) {
        indentLikeItsFence(lines.subList(fence, at + 1));
      }
    }
    // The parser would count a lone carriage return as a line's end.
    return String.join("\n", lines).replace('\r', ' ');
  }

  /**
   * Generators paste code below an indented fence without indenting it. The library reads that as
   * code, whereas CommonMark would end the block, and the list around it, at the first such line.
   */
  private static void indentLikeItsFence(List<String> block) {
    String indent = block.get(0).replaceFirst("(?s)\\S.*", "");
    List<String> code = block.subList(1, block.size() - 1);
    if (!code.stream().allMatch(line -> line.isBlank() || line.startsWith(indent))) {
      code.replaceAll(line -> indent + line);
      block.set(block.size() - 1, indent + block.get(block.size() - 1).strip());
    }
  }
}
