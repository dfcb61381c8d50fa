package dev.blz.activities.convert.llms;

import dev.blz.library.markdown.CodeFence;
import org.jspecify.annotations.Nullable;

/**
 * Tracks whether a stream of lines is inside a code block. Indentation is ignored, since full texts
 * indent their fences within components.
 */
final class FenceTracker {
  private @Nullable CodeFence open;

  boolean isOpen() {
    return open != null;
  }

  /** Reads the next line, and returns whether it belongs to a code block, fences included. */
  boolean accept(String line) {
    if (open != null && !endsQuote(line)) {
      open = isClosedBy(line) ? null : open;
      return true;
    }
    open = CodeFence.openedBy(line);
    return open != null;
  }

  /** Whether the line starts with the open block's marks, to close it or to open another block. */
  boolean isMatchedBy(String line) {
    return open != null && (endsQuote(line) || unindented(line).startsWith(open.marks()));
  }

  boolean isClosedBy(String line) {
    return open != null && !endsQuote(line) && open.isClosedBy(unindented(line));
  }

  void close() {
    open = null;
  }

  /** A block inside a quote ends with the quote, even without a closing fence. */
  private boolean endsQuote(String line) {
    return open != null && open.quoted() && !line.stripLeading().startsWith(">");
  }

  private String unindented(String line) {
    return open != null && open.quoted() ? line.replaceFirst("^[\\s>]++", "") : line.stripLeading();
  }
}
