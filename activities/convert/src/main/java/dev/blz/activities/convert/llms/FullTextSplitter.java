package dev.blz.activities.convert.llms;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.llms.PageMarker.Style;
import dev.blz.library.markdown.AtxHeading;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Splits a full text into pieces in one pass, keeping every line. */
final class FullTextSplitter {
  private static final int MARKED_PAGE_CHARS = 512 * 1024;
  private static final int UNMARKED_PAGE_CHARS = 128 * 1024;

  private final LookaheadLines lines;
  private final Set<Style> styles;
  private final Consumer<Piece> pieces;
  private final FenceTracker fence = new FenceTracker();
  private Draft draft = new Draft();
  private boolean insideBeginEnd;
  private int h1Count;

  /**
   * A page, or part of a very large page.
   *
   * @param style the style of the marker that starts it
   * @param continues whether it was split from the previous piece only for size
   */
  record Piece(
      String text,
      @Nullable Style style,
      @Nullable String title,
      @Nullable String target,
      boolean continues) {}

  /** Splits at markers of the given styles, or at every H1 if no style is given. */
  FullTextSplitter(LookaheadLines lines, Set<Style> styles, Consumer<Piece> pieces) {
    this.lines = lines;
    this.styles = styles;
    this.pieces = pieces;
  }

  /** Splits the whole text, and returns the number of H1 headings. */
  int run() {
    for (String line = lines.peek(0); line != null; line = lines.peek(0)) {
      Optional<PageMarker> marker =
          styles.isEmpty() ? Optional.empty() : PageMarker.at(lines).filter(this::startsPage);
      if (marker.isPresent()) {
        readMarker(marker.get());
      } else {
        readLine(lines.next());
      }
    }
    finish();
    return h1Count;
  }

  private boolean startsPage(PageMarker marker) {
    boolean inner = insideBeginEnd && marker.style() != Style.BEGIN && draft.hasBody;
    return styles.contains(marker.style()) && !inner && !(fence.isOpen() && fenceCloses());
  }

  /** Whether the open fence closes ahead. If not, a marker is a new page rather than code. */
  private boolean fenceCloses() {
    for (int i = 1; ; i++) {
      String line = lines.peek(i);
      if (line == null || fence.isMatchedBy(line)) {
        return line != null && fence.isClosedBy(line);
      }
    }
  }

  private void readMarker(PageMarker marker) {
    fence.close();
    if (!draft.sharesPageWith(marker)) {
      finish();
    }
    insideBeginEnd |= marker.style() == Style.BEGIN;
    draft.style = requireNonNullElse(draft.style, marker.style());
    draft.title = draft.title == null ? marker.title() : draft.title;
    draft.target = draft.target == null ? marker.target() : draft.target;
    for (int i = 0; i < marker.lineCount(); i++) {
      String line = lines.next();
      h1Count += line.startsWith("# ") ? 1 : 0;
      draft.add(line);
    }
  }

  private void readLine(String line) {
    boolean wasOpen = fence.isOpen();
    AtxHeading heading = fence.accept(line) ? null : LineText.heading(line).orElse(null);
    boolean title = heading != null && heading.level() == 1 && line.startsWith("#");
    h1Count += title ? 1 : 0;
    boolean newTitle =
        heading != null && draft.title != null && !draft.title.equals(heading.text());
    if (title && styles.isEmpty() && (draft.hasBody || newTitle)) {
      finish();
    } else if (shouldSplit(line, heading, wasOpen)) {
      Style style = draft.style;
      finish();
      draft.style = style;
      draft.continues = true;
    }
    if (heading != null && draft.title == null && (title || !draft.hasBody)) {
      draft.title = heading.text();
    } else if (!draft.hasBody) {
      draft.hasBody = !line.isBlank() && !title && !PageMarker.isRule(line);
    }
    if (insideBeginEnd && PageMarker.isEnd(line)) {
      insideBeginEnd = false;
      fence.close();
    }
    draft.add(line);
  }

  /** Whether to split here for size. The larger the piece, the weaker the boundary may be. */
  private boolean shouldSplit(String line, @Nullable AtxHeading heading, boolean inCode) {
    int sizeMultiple =
        draft.text.length() / (draft.style == null ? UNMARKED_PAGE_CHARS : MARKED_PAGE_CHARS);
    int needed =
        heading != null ? (heading.level() <= 2 ? 1 : 2) : line.isBlank() && !inCode ? 3 : 4;
    return sizeMultiple >= needed;
  }

  private void finish() {
    if (!draft.text.isEmpty()) {
      String text = draft.text.substring(0, draft.text.length() - 1);
      pieces.accept(new Piece(text, draft.style, draft.title, draft.target, draft.continues));
    }
    draft = new Draft();
  }

  private static final class Draft {
    private final StringBuilder text = new StringBuilder();
    private @Nullable Style style;
    private @Nullable String title;
    private @Nullable String target;
    private boolean hasBody;
    private boolean continues;

    void add(String line) {
      text.append(line).append('\n');
    }

    /** One page may have several markers in a row, such as a begin line and front matter. */
    boolean sharesPageWith(PageMarker marker) {
      if (hasBody || continues || text.length() > UNMARKED_PAGE_CHARS) {
        return false;
      }
      boolean sameUrl = target == null || marker.target() == null || target.equals(marker.target());
      return style == null ? title == null : style != marker.style() && sameUrl;
    }
  }
}
