package dev.blz.activities.convert.html.codeblocks;

import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.library.markdown.CodeFence;
import dev.blz.library.text.ControlCharacters;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Extracts the text of a code block exactly as the page shows it. */
public final class HtmlCodeBlock {
  private static final Set<String> LINE_CLASSES =
      Set.of("line", "code-line", "token-line", "ec-line", "cm-line", "highlight-line", "sh__line");

  private final StringBuilder code = new StringBuilder();

  /** A line's element has ended, and no line break has followed it yet. */
  private boolean lineEnded;

  private HtmlCodeBlock() {}

  /** Returns the lines of code, without blank lines at either end. */
  public static List<String> linesOf(PageNode node) {
    HtmlCodeBlock codeBlock = new HtmlCodeBlock();
    codeBlock.readChildren(node, node.is("pre") || node.is("code") || !hasBlockChild(node));
    List<String> lines =
        Stream.of(codeBlock.code.toString().split("\n", -1)).dropWhile(String::isBlank).toList();
    int end = lines.size();
    while (end > 0 && lines.get(end - 1).isBlank()) {
      end--;
    }
    return lines.subList(0, end);
  }

  /** Returns one fenced block as lines, or several if the node has a variant for each language. */
  public static List<List<String>> toMarkdown(PageNode node) {
    List<PageNode> variants = node.elements().stream().filter(child -> child.chars() > 0).toList();
    boolean several =
        variants.size() > 1
            && variants.stream().mapToInt(PageNode::chars).sum() == node.chars()
            && variants.stream()
                .allMatch(code -> code.is("code") && code.attribute("class").contains("language-"));
    return (several ? variants : List.of(node)).stream().map(HtmlCodeBlock::fenced).toList();
  }

  private static List<String> fenced(PageNode node) {
    List<String> lines = linesOf(node);
    return lines.isEmpty() ? lines : CodeFence.enclose(CodeLanguage.of(node), lines);
  }

  private static boolean hasBlockChild(PageNode node) {
    return node.elements().stream().anyMatch(PageNode::isBlock);
  }

  private void readChildren(PageNode parent, boolean keepSpaces) {
    for (PageNode node : parent.children()) {
      if (node.isText()) {
        if (keepSpaces || node.chars() > 0) {
          text(node.data());
        }
      } else if (node.is("br")) {
        text("\n");
      } else if (!node.isDropped()) {
        element(node, keepSpaces);
      }
    }
  }

  private void element(PageNode node, boolean keepSpaces) {
    boolean line = isLine(node);
    if (line && (lineEnded || (!atLineStart() && node.isBlock()))) {
      code.append('\n');
      lineEnded = false;
    }
    int start = code.length();
    readChildren(
        node,
        node.isBlock() ? node.is("pre") || !hasBlockChild(node) : keepSpaces || node.chars() > 0);
    if (line && (code.length() == start || !atLineStart())) {
      lineEnded = true;
    }
  }

  private static boolean isLine(PageNode node) {
    return node.isBlock()
        ? !node.is("td")
        : !Collections.disjoint(LINE_CLASSES, node.classes()) || node.hasAttribute("data-line");
  }

  private boolean atLineStart() {
    return code.isEmpty() || code.charAt(code.length() - 1) == '\n';
  }

  private void text(String text) {
    if (text.equals("\u200B") && (lineEnded || atLineStart())) {
      return; // Editors put a zero-width space in an empty line to give it height.
    }
    if (lineEnded && !text.startsWith("\n")) {
      code.append('\n');
    }
    lineEnded = false;
    code.append(ControlCharacters.strip(text).replace('\u00A0', ' '));
  }
}
