package dev.blz.activities.convert.html.markdown;

import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.library.markdown.CodeFence;
import dev.blz.library.text.ControlCharacters;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** A block of code, exactly as the page shows it. */
final class HtmlCodeBlock {
  private static final Set<String> LINE_CLASSES =
      Set.of("line", "code-line", "token-line", "ec-line", "cm-line", "highlight-line", "sh__line");

  private final StringBuilder code = new StringBuilder();

  /** A line's element has ended, and no line break has followed it yet. */
  private boolean lineEnded;

  private HtmlCodeBlock() {}

  /** Its lines, without blank ones at either end. */
  static List<String> linesOf(PageNode box) {
    HtmlCodeBlock listing = new HtmlCodeBlock();
    listing.readChildren(box, box.is("pre") || box.is("code") || !hasBlockChild(box));
    List<String> lines = Arrays.asList(listing.code.toString().split("\n", -1));
    int start = 0;
    int end = lines.size();
    while (start < end && lines.get(start).isBlank()) {
      start++;
    }
    while (start < end && lines.get(end - 1).isBlank()) {
      end--;
    }
    return lines.subList(start, end);
  }

  /** A listing that holds several variants, each in its own language, gives a fence for each. */
  static void write(PageNode box, MarkdownLines out) {
    List<PageNode> variants = box.elements().stream().filter(child -> child.chars() > 0).toList();
    boolean several =
        variants.size() > 1
            && variants.stream().mapToInt(PageNode::chars).sum() == box.chars()
            && variants.stream()
                .allMatch(code -> code.is("code") && code.attribute("class").contains("language-"));
    for (PageNode listing : several ? variants : List.of(box)) {
      out.gap();
      List<String> lines = linesOf(listing);
      if (!lines.isEmpty()) {
        CodeFence.enclose(CodeLanguage.of(listing), lines).forEach(out::add);
      }
    }
  }

  private static boolean hasBlockChild(PageNode box) {
    return box.elements().stream().anyMatch(PageNode::isBlock);
  }

  private void readChildren(PageNode parent, boolean spacesCount) {
    for (PageNode box : parent.children()) {
      if (box.isText()) {
        if (spacesCount || box.chars() > 0) {
          text(box.data());
        }
      } else if (box.is("br")) {
        text("\n");
      } else if (!box.isDropped()) {
        element(box, spacesCount);
      }
    }
  }

  private void element(PageNode box, boolean spacesCount) {
    boolean line = isLine(box);
    if (line && (lineEnded || (!atLineStart() && box.isBlock()))) {
      code.append('\n');
      lineEnded = false;
    }
    int start = code.length();
    readChildren(
        box, box.isBlock() ? box.is("pre") || !hasBlockChild(box) : spacesCount || box.chars() > 0);
    if (line && (code.length() == start || !atLineStart())) {
      lineEnded = true;
    }
  }

  private static boolean isLine(PageNode box) {
    if (box.isBlock()) {
      return !box.is("td");
    }
    for (String name : box.classes()) {
      if (LINE_CLASSES.contains(name)) {
        return true;
      }
    }
    return box.hasAttribute("data-line");
  }

  private boolean atLineStart() {
    return code.isEmpty() || code.charAt(code.length() - 1) == '\n';
  }

  private void text(String text) {
    if (text.equals("\u200B") && (lineEnded || atLineStart())) {
      return; // Editors prop an empty line open with it.
    }
    if (lineEnded && !text.startsWith("\n")) {
      code.append('\n');
    }
    lineEnded = false;
    code.append(ControlCharacters.strip(text).replace('\u00A0', ' '));
  }
}
