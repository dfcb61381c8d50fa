package dev.blz.cli.web.page;

import dev.blz.library.assembly.Layout;
import dev.blz.library.assembly.LineRange;
import dev.blz.library.assembly.PageText;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.Retriever;
import dev.blz.library.citation.Surroundings;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import dev.blz.library.store.Library;
import dev.blz.library.store.Revision;
import dev.blz.library.store.Source;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds and renders the page on which a citation starts. */
public record CitedPageReader(Library library) {
  public RenderedPage read(Citation typed) {
    Citation citation = typed.afterRenames(library);
    return library.read(citation.alias(), source -> read(source, citation));
  }

  private static RenderedPage read(Source source, Citation citation) {
    Revision revision = citation.revisionIn(source);
    List<LineRange> cited = Retriever.locate(source, revision, citation);
    int page = pageOf(revision, cited.get(0));
    String alias = source.alias();
    int number = revision.info().number();
    LineRange lines = page < 0 ? preambleOf(revision) : revision.linesOf(page);
    PageText text = page < 0 ? preamble(source, revision) : revision.text(page);
    PageLink link =
        page < 0
            ? new PageLink(
                text.title(), source.facts().url(), Citation.pinned(alias, number, lines))
            : PageLink.of(alias, revision, page);
    int offset = lines.first() - 1;
    List<LineRange> rest =
        outside(cited, lines.first() - gap(revision), lines.last() + gap(revision));
    return new RenderedPage(
        alias,
        number,
        source.revision(),
        number == source.revision() ? source.facts().version() : null,
        link,
        lines,
        MarkdownHtml.ofPage(text, offset, new LinkTargets(alias, revision, link)),
        outline(text, offset),
        anchors(text, offset),
        cited.equals(List.of(lines)) ? List.of() : cited,
        rest.isEmpty() ? null : Citation.pinned(alias, number, rest),
        warnings(revision, page),
        page > 0 ? PageLink.of(alias, revision, page - 1) : null,
        page + 1 < revision.pages().size() ? PageLink.of(alias, revision, page + 1) : null);
  }

  /** Returns -1 for the preamble. Lines that start between two pages belong to the later one. */
  private static int pageOf(Revision revision, LineRange cited) {
    return revision.pageAt(Math.min(cited.last(), cited.first() + gap(revision))).orElse(-1);
  }

  /** The number of lines between two pages. */
  private static int gap(Revision revision) {
    return revision.info().layout().separator().size();
  }

  private static LineRange preambleOf(Revision revision) {
    return new Surroundings(0, 0, true, null).around(revision, new LineRange(1, 1));
  }

  private static PageText preamble(Source source, Revision revision) {
    String markdown = String.join("\n", revision.lines(preambleOf(revision)));
    return new PageText(
        Page.of(source.facts().url(), source.facts().name(), markdown), Layout.VERBATIM);
  }

  private static List<LineRange> outside(List<LineRange> ranges, int first, int last) {
    return ranges.stream()
        .flatMap(
            range ->
                Stream.of(
                    new LineRange(range.first(), Math.min(range.last(), first - 1)),
                    new LineRange(Math.max(range.first(), last + 1), range.last())))
        .filter(part -> part.count() > 0)
        .toList();
  }

  private static List<RenderedPage.OutlineEntry> outline(PageText text, int offset) {
    return text.sections().stream()
        .filter(section -> section.depth() > 1)
        .map(
            section ->
                new RenderedPage.OutlineEntry(
                    section.heading(), section.depth(), section.line() + offset))
        .toList();
  }

  private static Map<String, Integer> anchors(PageText text, int offset) {
    return text.anchors().stream()
        .collect(
            Collectors.toMap(Anchor::id, anchor -> anchor.line() + offset, (one, later) -> one));
  }

  private static List<String> warnings(Revision revision, int page) {
    String thin = page < 0 ? null : revision.page(page).metadata().thin();
    return thin == null ? List.of() : List.of("This page may lack much of its text. " + thin);
  }
}
