package dev.blz.library.index;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.assembly.PageText;
import dev.blz.library.markdown.LineKind;
import java.util.ArrayList;
import java.util.List;

/** Follows a page's chunks in order, and finds the earlier lines that each one depends on. */
final class ChunkContext {
  /** Markdown does not mark the end of a definition, and one this long has probably ended. */
  private static final int MAX_DEFINITION_LINES = 60;

  private static final int MAX_LINE_LENGTH = 500;

  private final PageText page;
  private int term;
  private int tableHead;

  ChunkContext(PageText page) {
    this.page = page;
  }

  List<Passage.Context> enter(LineRange chunk, List<Label> labels) {
    List<Passage.Context> context = new ArrayList<>();
    boolean startsAnew =
        !labels.isEmpty()
            && labels.get(0).line() == chunk.first()
            && labels.get(0).kind() != Label.Kind.ITEM;
    if (term > 0 && !startsAnew && chunk.first() - term <= MAX_DEFINITION_LINES) {
      context.add(new Passage.Context(term, false, page.line(term)));
    }
    if (page.kind(chunk.first()) == LineKind.TABLE_ROW
        && tableHead > 0
        && page.kind(chunk.first() - 1) != LineKind.BLANK) {
      context.add(new Passage.Context(tableHead, true, page.line(tableHead)));
    }
    for (Label label : labels) {
      if (label.kind() != Label.Kind.ITEM) {
        term = label.kind() == Label.Kind.TERM ? label.line() : 0;
      }
    }
    for (int line = chunk.first(); line <= chunk.last(); line++) {
      if (page.kind(line) == LineKind.APPARATUS
          && line > 1
          && page.kind(line - 1) == LineKind.TABLE_ROW) {
        tableHead = line - 1;
      } else if (page.kind(line) != LineKind.TABLE_ROW) {
        tableHead = 0;
      }
    }
    context.removeIf(line -> line.markdown().length() > MAX_LINE_LENGTH);
    return context;
  }
}
