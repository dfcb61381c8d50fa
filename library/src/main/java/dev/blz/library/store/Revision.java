package dev.blz.library.store;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.assembly.PageLines;
import dev.blz.library.assembly.PageText;
import dev.blz.library.assembly.Preamble;
import dev.blz.library.format.SourceFolder;
import dev.blz.library.page.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * One version of a source's text: an ordered list of pages that make up an {@code llms-full.txt}.
 * Lines count from 1. A parameter named {@code page} is a position in {@link #pages}.
 */
public final class Revision {
  private final SourceFolder folder;
  private final RevisionInfo info;
  private final List<PageRef> pages;
  private final List<String> preamble;
  private final int[] firstLines;

  Revision(SourceFolder folder, RevisionInfo info) {
    this.folder = folder;
    this.info = info;
    pages = List.copyOf(PageList.read(folder, info));
    preamble =
        Preamble.lines(
            info.layout(),
            info.header(),
            info.growing() ? List.of() : pages.stream().map(PageRef::title).toList());
    firstLines = new int[pages.size()];
    int lines = preamble.size();
    for (int page = 0; page < pages.size(); page++) {
      lines += info.layout().separator().size();
      firstLines[page] = lines + 1;
      lines += pages.get(page).lines();
    }
    if (lines != info.lines() || pages.size() != info.pages()) {
      throw folder.damaged("the list of pages " + folder.pageList(info.number()) + " is altered");
    }
  }

  public RevisionInfo info() {
    return info;
  }

  public List<PageRef> pages() {
    return pages;
  }

  /** Returns what to add to a line number in the page to get its number in the revision. */
  public int offset(int page) {
    return firstLines[page] - 1;
  }

  public LineRange linesOf(int page) {
    return new LineRange(1, pages.get(page).lines()).shift(offset(page));
  }

  /** Returns the last page that starts at or above a line, or empty in the preamble. */
  public OptionalInt pageAt(int line) {
    int found = Arrays.binarySearch(firstLines, line);
    return found == -1 ? OptionalInt.empty() : OptionalInt.of(found >= 0 ? found : -found - 2);
  }

  public Page page(int page) {
    return folder.pages().get(pages.get(page).id());
  }

  public PageText text(int page) {
    PageText text = new PageText(page(page), info.layout());
    requireLineCount(page, text.lines());
    return text;
  }

  /** Reads the whole text from the disk and computes its checksum. */
  public String checksum() {
    return RunningChecksum.of(this).checksum();
  }

  public List<String> lines(LineRange range) {
    List<String> lines = new ArrayList<>();
    forEachLine(range, lines::add);
    return lines;
  }

  /** Passes each line of a range to a reader until it returns false, loading one page at a time. */
  public void forEachLine(LineRange range, Predicate<String> reader) {
    List<String> separator = info.layout().separator();
    boolean more = readLines(preamble, 1, range, reader);
    for (int page = pageAt(range.first()).orElse(0); more && page < pages.size(); page++) {
      more =
          readLines(separator, firstLines[page] - separator.size(), range, reader)
              && firstLines[page] <= range.last()
              && readLines(pageLines(page), firstLines[page], range, reader);
    }
  }

  private List<String> pageLines(int page) {
    return requireLineCount(page, new PageLines(page(page), info.layout()).lines());
  }

  private static boolean readLines(
      List<String> lines, int firstLine, LineRange range, Predicate<String> reader) {
    for (int index = Math.max(0, range.first() - firstLine); index < lines.size(); index++) {
      if (firstLine + index > range.last() || !reader.test(lines.get(index))) {
        return false;
      }
    }
    return true;
  }

  private List<String> requireLineCount(int page, List<String> lines) {
    if (lines.size() != pages.get(page).lines()) {
      throw folder.damaged(
          pages.get(page).url() + " no longer has the lines that its revision counts");
    }
    return lines;
  }
}
