package dev.blz.library.assembly;

import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure.HeadingLine;
import dev.blz.library.markdown.Slugs;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A page's lines with its sections and anchors. Lines count from 1 at the page's start. */
public final class PageText {
  private final PageLines lines;
  private final List<Anchor> anchors = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();

  /** The id of each heading and definition below the top of the page, by its line. */
  private final NavigableMap<Integer, String> citableIds = new TreeMap<>();

  public PageText(Page page, Layout layout) {
    lines = new PageLines(page, layout);
    Map<Integer, String> headingIds = new HashMap<>();
    for (Anchor anchor : page.anchors()) {
      Anchor placed = new Anchor(lines.lineOf(anchor.line() - 1), anchor.id(), anchor.kind());
      anchors.add(placed);
      if (anchor.kind() != Anchor.Kind.TARGET) {
        headingIds.putIfAbsent(placed.line(), placed.id());
      }
    }
    anchors.forEach(anchor -> headingIds.putIfAbsent(anchor.line(), anchor.id()));
    readSections(headingIds, page.anchors().isEmpty());
    anchors.sort(Comparator.comparingInt(Anchor::line));
    for (Anchor anchor : anchors) {
      int line = anchor.line();
      if (line > 1
          && line <= lines().size()
          && (anchor.kind() != Anchor.Kind.TARGET || kind(line) == LineKind.HEADING)) {
        citableIds.putIfAbsent(line, anchor.id());
      }
    }
  }

  private void readSections(Map<Integer, String> ids, boolean guessIds) {
    Section top = new Section(1, true, List.of(title()), List.of(title()), null);
    sections.add(top);
    Slugs slugs = new Slugs();
    NavigableMap<Integer, Section> openByLevel = new TreeMap<>(Map.of(0, top));
    for (HeadingLine heading : lines.headings()) {
      int line = lines.lineOf(heading.index());
      String text = PageLines.plainText(heading);
      String id =
          guessIds
              ? PageLines.explicitId(heading).orElseGet(() -> slugs.next(text))
              : ids.get(line);
      if (id != null && id.isEmpty()) {
        id = null;
      }
      if (guessIds && id != null) {
        anchors.add(new Anchor(line, id, Anchor.Kind.HEADING));
      }
      openByLevel.tailMap(heading.level(), true).clear();
      Section parent = openByLevel.lastEntry().getValue();
      List<String> path = append(parent.path(), text);
      List<String> rawPath = append(parent.rawPath(), heading.markdown());
      Section section = new Section(line, heading.level() <= 2, path, rawPath, id);
      openByLevel.put(heading.level(), section);
      if (line == 1) {
        sections.clear();
      }
      sections.add(section);
    }
  }

  private static List<String> append(List<String> path, String last) {
    List<String> longer = new ArrayList<>(path);
    longer.add(last);
    return List.copyOf(longer);
  }

  public String title() {
    return lines.title();
  }

  public List<String> lines() {
    return lines.lines();
  }

  public String line(int line) {
    return lines().get(line - 1);
  }

  public LineKind kind(int line) {
    return lines.kind(line);
  }

  /** Returns the sections in line order. There is at least one, and it starts at line 1. */
  public List<Section> sections() {
    return sections;
  }

  /** Returns the anchors in line order. */
  public List<Anchor> anchors() {
    return anchors;
  }

  /** The position in {@link #sections} of the one that holds a line. */
  public int sectionAt(int line) {
    Section key = new Section(line, false, List.of(), List.of(), null);
    int found = Collections.binarySearch(sections, key, Comparator.comparingInt(Section::line));
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** The lines of a section up to the next heading of any level. */
  public LineRange ownLines(int section) {
    return linesBetween(section, section + 1);
  }

  /** The lines of a section and of its subsections. */
  public LineRange wholeLines(int section) {
    int next = section + 1;
    while (next < sections.size() && sections.get(next).depth() > sections.get(section).depth()) {
      next++;
    }
    return linesBetween(section, next);
  }

  /** Returns the lines that a fragment names: a section, or a definition up to the next one. */
  public Optional<LineRange> linesOf(String fragment) {
    return anchors.stream()
        .filter(anchor -> anchor.id().equals(fragment))
        .findFirst()
        .map(this::linesOf);
  }

  private LineRange linesOf(Anchor anchor) {
    int section = sectionAt(anchor.line());
    if (sections.get(section).line() == anchor.line()) {
      return wholeLines(section);
    }
    int end = ownLines(section).last();
    for (Anchor next : anchors) {
      if (next.kind() == Anchor.Kind.DEFINITION && next.line() > anchor.line() + 2) {
        end = Math.min(end, next.line() - 1);
      }
    }
    return trimmed(anchor.line(), Math.max(anchor.line(), end));
  }

  /** The fragment of the nearest heading or definition at or above a line; none at the top. */
  public @Nullable String anchorAt(int line) {
    Map.Entry<Integer, String> above = citableIds.floorEntry(line);
    String nearest = above == null ? null : above.getValue();
    int nearestLine = above == null ? 1 : above.getKey();
    Section section = sections.get(sectionAt(line));
    return section.line() >= nearestLine && section.anchor() != null ? section.anchor() : nearest;
  }

  private LineRange linesBetween(int section, int next) {
    int end = next < sections.size() ? sections.get(next).line() - 1 : lines().size();
    return trimmed(sections.get(section).line(), end);
  }

  private LineRange trimmed(int first, int last) {
    int end = last;
    while (end > first && line(end).isBlank()) {
      end--;
    }
    return new LineRange(first, end);
  }
}
