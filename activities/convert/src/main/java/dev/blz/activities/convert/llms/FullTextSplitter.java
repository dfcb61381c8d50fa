package dev.blz.activities.convert.llms;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.llms.PageMarker.Style;
import dev.blz.library.markdown.AtxHeading;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts a full text into pieces in one pass, keeping every line. */
final class FullTextSplitter {
  private static final int MARKED_SIZE = 512 * 1024;
  private static final int UNMARKED_SIZE = 128 * 1024;

  private final LookaheadLines lines;
  private final Set<Style> styles;
  private final Consumer<Piece> pieces;
  private final FenceTracker fence = new FenceTracker();
  private Draft draft = new Draft();
  private boolean enclosed;
  private int titles;

  /**
   * A run of lines.
   *
   * @param style of the marker that it starts with
   * @param continues whether it is the rest of the piece before it, cut off only for size
   */
  record Piece(
      String text,
      @Nullable Style style,
      @Nullable String title,
      @Nullable String target,
      boolean continues) {}

  /** Cuts at the markers of the given styles, or at every H1 if there are none. */
  FullTextSplitter(LookaheadLines lines, Set<Style> styles, Consumer<Piece> pieces) {
    this.lines = lines;
    this.styles = styles;
    this.pieces = pieces;
  }

  /** Cuts the whole text, and returns how many H1s it has. */
  int run() {
    for (String line = lines.peek(0); line != null; line = lines.peek(0)) {
      Optional<PageMarker> marker =
          styles.isEmpty() ? Optional.empty() : PageMarker.at(lines).filter(this::counts);
      if (marker.isPresent()) {
        takeMarker(marker.get());
      } else {
        takeLine(lines.take());
      }
    }
    finish();
    return titles;
  }

  private boolean counts(PageMarker marker) {
    boolean inner = enclosed && marker.style() != Style.BEGIN && draft.hasBody;
    return styles.contains(marker.style()) && !inner && !(fence.isOpen() && fenceCloses());
  }

  /**
   * Tells a marker quoted in code from one that follows a page whose last fence was never closed.
   */
  private boolean fenceCloses() {
    for (int i = 1; ; i++) {
      String line = lines.peek(i);
      if (line == null || fence.isMatchedBy(line)) {
        return line != null && fence.isClosedBy(line);
      }
    }
  }

  private void takeMarker(PageMarker marker) {
    fence.close();
    if (!draft.isOpenedFurtherBy(marker)) {
      finish();
    }
    enclosed |= marker.style() == Style.BEGIN;
    draft.style = requireNonNullElse(draft.style, marker.style());
    draft.title = draft.title == null ? marker.title() : draft.title;
    draft.target = draft.target == null ? marker.target() : draft.target;
    for (int i = 0; i < marker.length(); i++) {
      String line = lines.take();
      titles += line.startsWith("# ") ? 1 : 0;
      draft.add(line);
    }
  }

  private void takeLine(String line) {
    boolean wasOpen = fence.isOpen();
    AtxHeading heading = fence.accept(line) ? null : LineText.heading(line).orElse(null);
    boolean title = heading != null && heading.level() == 1 && line.startsWith("#");
    titles += title ? 1 : 0;
    if (title
        && styles.isEmpty()
        && (draft.hasBody
            || (draft.title != null && !draft.title.equals(requireNonNull(heading).text())))) {
      finish();
    } else if (isFull(line, heading, wasOpen)) {
      Draft rest = draft.rest();
      finish();
      draft = rest;
    }
    if (heading != null && draft.title == null && (title || !draft.hasBody)) {
      draft.title = heading.text();
    } else if (!draft.hasBody) {
      draft.hasBody = !line.isBlank() && !title && !PageMarker.isRule(line);
    }
    if (enclosed && PageMarker.isEnd(line)) {
      enclosed = false;
      fence.close();
    }
    draft.add(line);
  }

  /** The larger a piece has grown, the worse a place will do to end it. */
  private boolean isFull(String line, @Nullable AtxHeading heading, boolean inCode) {
    int overdue = draft.text.length() / (draft.style == null ? UNMARKED_SIZE : MARKED_SIZE);
    int needed =
        heading != null ? (heading.level() <= 2 ? 1 : 2) : line.isBlank() && !inCode ? 3 : 4;
    return overdue >= needed;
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

    /** Markers come in stacks, such as a begin line and then front matter. */
    boolean isOpenedFurtherBy(PageMarker marker) {
      if (hasBody || continues || text.length() > UNMARKED_SIZE) {
        return false;
      }
      boolean sameUrl = target == null || marker.target() == null || target.equals(marker.target());
      return style == null ? title == null : style != marker.style() && sameUrl;
    }

    Draft rest() {
      Draft rest = new Draft();
      rest.style = style;
      rest.continues = true;
      return rest;
    }
  }
}
