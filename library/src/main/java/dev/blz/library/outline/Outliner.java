package dev.blz.library.outline;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.assembly.PageText;
import dev.blz.library.assembly.Section;
import dev.blz.library.citation.Citation;
import dev.blz.library.page.PageKey;
import dev.blz.library.query.Levels;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.store.Library;
import dev.blz.library.store.Revision;
import dev.blz.library.store.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lists the headings of sources. */
public final class Outliner {
  private final Library library;

  public Outliner(Library library) {
    this.library = library;
  }

  /**
   * One page of the headings that pass a filter.
   *
   * @param page counted from 1; a number past the end gives the last page
   */
  public Outline outline(
      List<String> aliases, Levels levels, String filter, @Nullable Integer limit, int page) {
    Predicate<String> wanted = HeadingFilter.parse(filter);
    List<Outline.Entry> entries =
        aliases.stream()
            .flatMap(alias -> library.read(alias, Outliner::entries).stream())
            .filter(entry -> levels.admits(entry.headingPath()))
            .filter(entry -> wanted.test(filteredText(entry)))
            .toList();
    long size = limit == null ? Math.max(1, entries.size()) : limit;
    int pages = (int) ((entries.size() + size - 1) / size);
    int shown = Math.max(1, Math.min(page, pages));
    List<Outline.Entry> onPage = entries.stream().skip((shown - 1) * size).limit(size).toList();
    return new Outline(onPage, shown, pages, entries.size(), limit);
  }

  private static String filteredText(Outline.Entry entry) {
    String anchor = requireNonNullElse(entry.anchor(), "");
    return (String.join(" > ", entry.headingPath()) + " " + anchor).toLowerCase(Locale.ROOT);
  }

  private static List<Outline.Entry> entries(Source source) {
    List<Outline.Entry> entries = new ArrayList<>();
    for (int page = 0; page < source.pages(); page++) {
      addHeadings(source, page, entries);
    }
    String alias = source.alias();
    List<IndexEntry> listed = source.links().entries();
    for (int at = 0; at < listed.size(); at++) {
      IndexEntry entry = listed.get(at);
      if (source.links().pageOf(at).isEmpty()) {
        List<String> path = List.of(entry.title());
        entries.add(
            new Outline.Entry(
                alias, path, path, null, null, null, entry.url(), true, entry.description()));
      }
    }
    return entries;
  }

  private static void addHeadings(Source source, int page, List<Outline.Entry> entries) {
    Revision revision = source.content();
    PageText text = revision.text(page);
    Map<Integer, IndexEntry> listings = new HashMap<>();
    for (IndexEntry entry : source.links().entriesOf(page)) {
      Optional<LineRange> linked = text.linesOf(PageKey.fragment(entry.url()));
      listings.putIfAbsent(linked.map(lines -> text.sectionAt(lines.first())).orElse(0), entry);
    }
    for (int at = 0; at < text.sections().size(); at++) {
      Section section = text.sections().get(at);
      LineRange lines = text.ownLines(at).shift(revision.offset(page));
      IndexEntry listing = listings.get(at);
      entries.add(
          new Outline.Entry(
              source.alias(),
              section.path(),
              section.rawPath(),
              lines.count() == 1 ? String.valueOf(lines.first()) : lines.toString(),
              Citation.pinned(source.alias(), source.revision(), lines),
              section.anchor(),
              PageKey.withFragment(revision.pages().get(page).url(), section.anchor()),
              listing != null,
              listing == null ? null : listing.description()));
    }
  }
}
