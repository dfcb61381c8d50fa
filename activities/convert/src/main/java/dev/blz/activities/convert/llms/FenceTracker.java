package dev.blz.activities.convert.llms;

import dev.blz.library.markdown.CodeFence;
import org.jspecify.annotations.Nullable;

/**
 * Tracks whether a stream of lines is inside a code block. Indentation is ignored, and a fence
 * after a quote mark or a list marker opens no block, except for backticks after a dash or a star.
 */
final class FenceTracker {
  private @Nullable CodeFence open;

  boolean isOpen() {
    return open != null;
  }

  /** Reads the next line, and returns whether it belongs to a code block, fences included. */
  boolean accept(String line) {
    if (open != null) {
      open = isClosedBy(line) ? null : open;
      return true;
    }
    String text = line.stripLeading();
    text = text.startsWith("- ```") || text.startsWith("* ```") ? text.substring(2) : text;
    CodeFence fence =
        text.startsWith("`") || text.startsWith("~") ? CodeFence.openedBy(text) : null;
    open = fence != null && text.indexOf('`', fence.marks().length()) < 0 ? fence : null;
    return open != null;
  }

  /** Whether the line starts with the open block's marks, to close it or to open another block. */
  boolean isMatchedBy(String line) {
    return open != null && line.stripLeading().startsWith(open.marks());
  }

  boolean isClosedBy(String line) {
    return open != null && open.isClosedBy(line.stripLeading());
  }

  void close() {
    open = null;
  }
}
