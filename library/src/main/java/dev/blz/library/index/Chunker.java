package dev.blz.library.index;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.assembly.PageText;
import dev.blz.library.assembly.Section;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import dev.blz.library.page.Anchor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Splits a page into the chunks that are ranked, never inside a code block or a table row. */
final class Chunker {

  /** Sizes are in characters. A smaller chunk does not end at a minor heading or a definition. */
  private static final int MIN_SIZE = 500;

  private static final int TARGET_SIZE = 1500;
  private static final int MAX_SIZE = 3000;

  /** A longer code block is a data dump or was never closed, and is split to limit memory use. */
  private static final int MAX_CODE_SIZE = 1 << 20;

  private final PageText page;
  private final Map<Integer, Section> sections = new HashMap<>();
  private final Set<Integer> definitions = new HashSet<>();
  private final List<LineRange> chunks = new ArrayList<>();
  private int first;
  private int last;
  private int size;
  private boolean endsInLabel;
  private boolean hasBody;

  private Chunker(PageText page) {
    this.page = page;
    page.sections().forEach(section -> sections.put(section.line(), section));
    page.anchors().stream()
        .filter(anchor -> anchor.kind() == Anchor.Kind.DEFINITION)
        .forEach(anchor -> definitions.add(anchor.line()));
  }

  static List<LineRange> split(PageText page) {
    Chunker chunker = new Chunker(page);
    int line = 1;
    while (line <= page.lines().size()) {
      line = page.kind(line) == LineKind.BLANK ? line + 1 : chunker.addBlock(line) + 1;
    }
    chunker.finishChunk();
    return chunker.chunks;
  }

  private int addBlock(int start) {
    int end = start;
    int blockSize = page.line(start).length() + 1;
    while (end < page.lines().size() && continuesBlock(end + 1, blockSize)) {
      blockSize += page.line(++end).length() + 1;
    }
    if (size > 0 && startsChunk(start, blockSize)) {
      finishChunk();
    }
    if (size == 0) {
      first = start;
    }
    size += blockSize + (size == 0 ? 0 : start - last - 1);
    last = end;
    hasBody |= page.kind(start) != LineKind.HEADING && page.kind(start) != LineKind.APPARATUS;
    endsInLabel = isLabel(start) && end - start <= 1 && blockSize < MIN_SIZE / 2;
    return end;
  }

  private boolean isLabel(int line) {
    return page.kind(line) == LineKind.HEADING
        || (definitions.contains(line) && page.kind(line) != LineKind.TABLE_ROW);
  }

  private boolean continuesBlock(int line, int blockSize) {
    return switch (page.kind(line)) {
      case CODE -> blockSize < MAX_CODE_SIZE;
      case FENCE_CLOSE, UNDERLINE -> true;
      case BLANK, HEADING, FENCE_OPEN, TABLE_ROW -> false;
      case APPARATUS -> page.kind(line - 1) == LineKind.TABLE_ROW;
      case TEXT ->
          page.kind(line - 1) == LineKind.TEXT
              && blockSize + page.line(line).length() <= MAX_SIZE
              && !definitions.contains(line)
              && !MarkdownStructure.startsListItem(page.line(line));
    };
  }

  private boolean startsChunk(int line, int blockSize) {
    Section section = sections.get(line);
    if (section != null && section.major()) {
      // A title with no text of its own would be a hit that answers nothing.
      return hasBody || section.depth() <= page.sections().get(page.sectionAt(line - 1)).depth();
    }
    if (size + blockSize + line - last - 1 > MAX_SIZE) {
      return true;
    }
    return !endsInLabel
        && size >= (section != null || definitions.contains(line) ? MIN_SIZE : TARGET_SIZE);
  }

  private void finishChunk() {
    if (size > 0) {
      chunks.add(new LineRange(first, last));
    }
    size = 0;
    hasBody = false;
  }
}
