package dev.blz.library.assembly;

import dev.blz.library.markdown.AtxHeading;
import dev.blz.library.markdown.HeadingId;
import dev.blz.library.markdown.InlineMarkdown;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import dev.blz.library.markdown.MarkdownStructure.HeadingLine;
import dev.blz.library.markdown.Slugs;
import dev.blz.library.page.Page;
import dev.blz.library.text.ControlCharacters;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lays a page out for the {@code llms-full.txt}, and maps its own lines to the new ones. */
public final class PageLines {
  private static final int TOP_HEADING_LEVEL = 3;
  private static final Pattern TITLE_SEPARATOR = Pattern.compile(" [|·—–-] ");

  /** The ids that the layout has always known. Another form here would move stored lines. */
  private static final Pattern TITLE_ID = Pattern.compile(" ?\\{(?:/\\*)? ?#[^\\s{}*]++[^{}]*+}$");

  private final String title;
  private final List<String> markdownLines;
  private final MarkdownStructure structure;
  private final @Nullable HeadingLine titleHeading;
  private final List<String> lines = new ArrayList<>();
  private final List<LineKind> kinds = new ArrayList<>();
  private final int[] lineOf;

  public PageLines(Page page, Layout layout) {
    title = ControlCharacters.oneLine(page.title().isBlank() ? page.url() : page.title());
    markdownLines = List.of(page.markdown().split("\n", -1));
    structure =
        layout == Layout.ASSEMBLED
            ? new MarkdownStructure(markdownLines)
            : MarkdownStructure.asWritten(markdownLines);
    titleHeading =
        structure.headings().stream()
            .findFirst()
            .filter(first -> repeatsTitle(first) || (layout == Layout.VERBATIM && marksPage(first)))
            .orElse(null);
    lineOf = new int[markdownLines.size()];
    if (layout == Layout.ASSEMBLED) {
      assemble(page.url());
    } else {
      for (int index = 0; index < markdownLines.size(); index++) {
        lineOf[index] = index + 1;
        add(markdownLines.get(index), structure.kind(index));
      }
    }
  }

  public String title() {
    return title;
  }

  public List<String> lines() {
    return lines;
  }

  LineKind kind(int line) {
    return kinds.get(line - 1);
  }

  /** Maps a line of the page's Markdown, counted from 0, to its laid-out line, counted from 1. */
  int lineOf(int index) {
    return Math.min(lineOf[Math.max(0, Math.min(index, lineOf.length - 1))], lines.size());
  }

  /** Returns the page's headings, except one that repeats its title. */
  List<HeadingLine> headings() {
    return structure.headings().subList(titleHeading == null ? 0 : 1, structure.headings().size());
  }

  static String plainText(HeadingLine heading) {
    return plainText(HeadingId.strip(heading.markdown()));
  }

  private static String plainText(String markdown) {
    String text = InlineMarkdown.of(markdown).text();
    return text.replace("\u200b", "").replace("¶", "").strip();
  }

  static Optional<String> explicitId(HeadingLine heading) {
    return HeadingId.of(heading.markdown()).map(HeadingId::id);
  }

  private boolean repeatsTitle(HeadingLine heading) {
    String text = Slugs.titleKey(plainText(TITLE_ID.matcher(heading.markdown()).replaceFirst("")));
    return text.equals(Slugs.titleKey(title))
        || (heading.level() == 1
            && TITLE_SEPARATOR.splitAsStream(title).map(Slugs::titleKey).anyMatch(text::equals));
  }

  /** Whether the heading is the title with the page's path, as in {@code # Title (/docs/a)}. */
  private boolean marksPage(HeadingLine heading) {
    String text = plainText(heading);
    return text.startsWith(title + " (/") || text.startsWith(title + " (http");
  }

  private void assemble(String url) {
    add("## " + title, LineKind.HEADING);
    add("", LineKind.BLANK);
    add("Source: " + ControlCharacters.oneLine(url), LineKind.APPARATUS);
    add("", LineKind.BLANK);
    int topLevel = headings().stream().mapToInt(HeadingLine::level).min().orElse(TOP_HEADING_LEVEL);
    int shift = TOP_HEADING_LEVEL - topLevel;
    Iterator<HeadingLine> headings = structure.headings().iterator();
    boolean skipBlanks = true;
    for (int index = 0; index < markdownLines.size(); index++) {
      LineKind kind = structure.kind(index);
      lineOf[index] = lines.size() + 1;
      if (kind == LineKind.HEADING) {
        HeadingLine heading = headings.next();
        if (heading.equals(titleHeading)) {
          lineOf[index] = 1;
          skipBlanks = kind(lines.size()) == LineKind.BLANK;
        } else {
          add(AtxHeading.line(heading.level() + shift, heading.markdown()), kind);
          skipBlanks = false;
        }
      } else if (kind != LineKind.UNDERLINE && !(kind == LineKind.BLANK && skipBlanks)) {
        add(markdownLines.get(index), kind);
        skipBlanks = false;
      }
    }
    // An unclosed code block would include the pages that follow.
    structure.missingFence().ifPresent(fence -> add(fence, LineKind.FENCE_CLOSE));
    while (kind(lines.size()) == LineKind.BLANK) {
      lines.remove(lines.size() - 1);
    }
  }

  private void add(String line, LineKind kind) {
    lines.add(line);
    kinds.add(kind);
  }
}
