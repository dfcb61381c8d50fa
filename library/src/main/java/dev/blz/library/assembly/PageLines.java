package dev.blz.library.assembly;

import dev.blz.library.markdown.Inline;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.Slugs;
import dev.blz.library.markdown.Structure;
import dev.blz.library.markdown.Structure.Heading;
import dev.blz.library.page.Page;
import dev.blz.library.text.ControlCharacters;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A page as it stands in the {@code llms-full.txt}, and where each of its own lines went. */
public final class PageLines {
  private static final int TOP_LEVEL = 3;
  private static final Pattern TITLE_SEPARATOR = Pattern.compile(" [|·—–-] ");
  private static final Pattern EXPLICIT_ID =
      Pattern.compile(" ?\\{(?:/\\*)? ?#([^\\s{}*]++)[^{}]*+}$");

  private final String title;
  private final List<String> own;
  private final Structure structure;
  private final @Nullable Heading titleHeading;
  private final List<String> lines = new ArrayList<>();
  private final List<LineKind> kinds = new ArrayList<>();
  private final int[] placeOf;

  public PageLines(Page page, Layout layout) {
    title = ControlCharacters.oneLine(page.title().isBlank() ? page.url() : page.title());
    own = List.of(page.markdown().split("\n", -1));
    structure = new Structure(own);
    titleHeading =
        structure.headings().stream().findFirst().filter(this::repeatsTitle).orElse(null);
    placeOf = new int[own.size()];
    if (layout == Layout.ASSEMBLED) {
      assemble(page.url());
    } else {
      for (int index = 0; index < own.size(); index++) {
        placeOf[index] = index + 1;
        add(own.get(index), structure.kind(index));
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

  /** Where a line of the page's own Markdown, counted from 0, now stands, counted from 1. */
  int placeOf(int index) {
    return Math.min(placeOf[Math.max(0, Math.min(index, placeOf.length - 1))], lines.size());
  }

  /** The page's headings but the one that is its title. */
  List<Heading> headings() {
    return structure.headings().subList(titleHeading == null ? 0 : 1, structure.headings().size());
  }

  static String plainText(Heading heading) {
    String text = Inline.of(EXPLICIT_ID.matcher(heading.markdown()).replaceFirst("")).text();
    return text.replace("\u200b", "").replace("¶", "").strip();
  }

  static Optional<String> explicitId(Heading heading) {
    return EXPLICIT_ID.matcher(heading.markdown()).results().findFirst().map(id -> id.group(1));
  }

  private boolean repeatsTitle(Heading heading) {
    String text = Slugs.essence(plainText(heading));
    return text.equals(Slugs.essence(title))
        || (heading.level() == 1
            && TITLE_SEPARATOR.splitAsStream(title).map(Slugs::essence).anyMatch(text::equals));
  }

  private void assemble(String url) {
    add("## " + title, LineKind.HEADING);
    add("", LineKind.BLANK);
    add("Source: " + ControlCharacters.oneLine(url), LineKind.APPARATUS);
    add("", LineKind.BLANK);
    int shift = TOP_LEVEL - headings().stream().mapToInt(Heading::level).min().orElse(TOP_LEVEL);
    Iterator<Heading> headings = structure.headings().iterator();
    boolean skipBlanks = true;
    for (int index = 0; index < own.size(); index++) {
      LineKind kind = structure.kind(index);
      placeOf[index] = lines.size() + 1;
      if (kind == LineKind.HEADING) {
        Heading heading = headings.next();
        if (heading.equals(titleHeading)) {
          placeOf[index] = 1;
          skipBlanks = kind(lines.size()) == LineKind.BLANK;
        } else {
          add("#".repeat(Math.min(6, heading.level() + shift)) + " " + heading.markdown(), kind);
          skipBlanks = false;
        }
      } else if (kind != LineKind.UNDERLINE && !(kind == LineKind.BLANK && skipBlanks)) {
        add(own.get(index), kind);
        skipBlanks = false;
      }
    }
    // Left open, a code block would swallow the pages that follow.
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
