package dev.blz.activities.convert.llms;

/** Follows a Markdown text line by line, and knows when it is inside a code block. */
final class Fence {
  private char mark;
  private int length;

  boolean isOpen() {
    return length > 0;
  }

  /** Takes in the next line, and says whether it belongs to a code block. */
  boolean accept(String line) {
    if (isOpen()) {
      if (isClosedBy(line)) {
        close();
      }
      return true;
    }
    String text = line.stripLeading();
    if (text.startsWith("- ```") || text.startsWith("* ```")) {
      text = text.substring(2);
    }
    int run = run(text);
    if (run >= 3 && text.indexOf('`', run) < 0) {
      mark = text.charAt(0);
      length = run;
    }
    return isOpen();
  }

  /** Whether the line is a fence of the open block's kind, be it one that opens a block. */
  boolean isMatchedBy(String line) {
    String text = line.stripLeading();
    return run(text) >= length && text.charAt(0) == mark;
  }

  boolean isClosedBy(String line) {
    return isMatchedBy(line) && run(line.strip()) == line.strip().length();
  }

  void close() {
    length = 0;
  }

  private static int run(String text) {
    int run = 0;
    if (text.startsWith("`") || text.startsWith("~")) {
      while (run < text.length() && text.charAt(run) == text.charAt(0)) {
        run++;
      }
    }
    return run;
  }
}
