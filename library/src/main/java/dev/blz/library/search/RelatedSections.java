package dev.blz.library.search;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.assembly.PageText;
import dev.blz.library.citation.Citation;
import dev.blz.library.store.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the parent, siblings and children of a hit's section. A page's siblings are pages. */
final class RelatedSections {
  private final Source source;
  private final PageText text;
  private final int page;
  private final List<Hit.Relative> relatives = new ArrayList<>();

  private RelatedSections(Source source, int page) {
    this.source = source;
    this.page = page;
    text = source.content().text(page);
  }

  static List<Hit.Relative> of(Source source, int page, int line) {
    RelatedSections found = new RelatedSections(source, page);
    int own = found.text.sectionAt(line - source.content().offset(page));
    int depth = found.depth(own);
    int count = found.text.sections().size();
    if (depth == 1) {
      found.addPage("previous", page - 1);
      found.addPage("next", page + 1);
    } else {
      found.add("parent", before(own).filter(other -> found.depth(other) < depth).limit(1));
      found.add("previous", found.nearestSibling(before(own), depth));
      found.add("next", found.nearestSibling(IntStream.range(own + 1, count), depth));
    }
    found.add(
        "child",
        IntStream.range(own + 1, count)
            .takeWhile(other -> found.depth(other) > depth)
            .filter(other -> found.depth(other) == depth + 1));
    return found.relatives;
  }

  private static IntStream before(int section) {
    return IntStream.iterate(section - 1, other -> other >= 0, other -> other - 1);
  }

  private IntStream nearestSibling(IntStream sections, int depth) {
    return sections
        .takeWhile(other -> depth(other) >= depth)
        .filter(other -> depth(other) == depth)
        .limit(1);
  }

  private int depth(int section) {
    return text.sections().get(section).depth();
  }

  private void add(String relation, IntStream sections) {
    int offset = source.content().offset(page);
    sections.forEach(
        at -> add(relation, text.sections().get(at).path(), text.wholeLines(at).shift(offset)));
  }

  private void addPage(String relation, int other) {
    if (other >= 0 && other < source.pages()) {
      add(relation, List.of(source.pageRefs().get(other).title()), source.content().linesOf(other));
    }
  }

  private void add(String relation, List<String> path, LineRange lines) {
    relatives.add(
        new Hit.Relative(
            relation,
            path,
            lines.toString(),
            Citation.pinned(source.alias(), source.revision(), lines)));
  }
}
