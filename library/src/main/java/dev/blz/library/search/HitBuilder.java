package dev.blz.library.search;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.Excerpt;
import dev.blz.library.citation.NameResolver;
import dev.blz.library.citation.Surroundings;
import dev.blz.library.index.Passage;
import dev.blz.library.page.PageKey;
import dev.blz.library.query.Levels;
import dev.blz.library.query.Reach;
import dev.blz.library.rank.Definition;
import dev.blz.library.rank.LexicalRanking.WeightedTerm;
import dev.blz.library.rank.SourceCollection;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.Revision;
import dev.blz.library.store.Source;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns ranked chunks into hits. */
record HitBuilder(
    SourceCollection collection,
    SearchRequest request,
    Map<String, WeightedTerm> weights,
    List<Definition> definitions,
    float bestScore,
    Instant now) {

  Hit build(int chunk, float score) throws IOException {
    SourceCollection.Member member = collection.memberOf(chunk);
    Source source = member.source();
    int parent = member.index().parentOf(chunk - member.chunkBase());
    if (parent < member.index().pages()) {
      Definition definition =
          definitions.stream().filter(found -> found.chunk() == chunk).findFirst().orElse(null);
      PassageFocus focus =
          definition != null
              ? PassageFocus.ofDefinition(definition, weights, request)
              : PassageFocus.of(
                  member.index().passage(chunk - member.chunkBase()), weights, request);
      LineRange lines = focus.lines().shift(source.content().offset(parent));
      IndexEntry entry = source.links().entriesOf(parent).stream().findFirst().orElse(null);
      return ofPage(source, parent, lines, focus, entry, score);
    }
    int position = parent - member.index().pages();
    IndexEntry entry = source.links().entries().get(position);
    OptionalInt page = source.links().pageOf(position);
    return page.isPresent()
        ? ofLinkedEntry(source, entry, page.getAsInt(), score)
        : ofUnlinkedEntry(source, entry, score);
  }

  private Hit ofLinkedEntry(Source source, IndexEntry entry, int page, float score) {
    LineRange lines = new NameResolver(source, source.content()).linesOf(page, entry.url());
    String fragment = PageKey.fragment(entry.url());
    Passage.Boundary top =
        new Passage.Boundary(1, true, path(entry), fragment.isEmpty() ? null : fragment);
    PassageFocus focus =
        PassageFocus.ofOpening(source.content().lines(lines), top, weights, request);
    return ofPage(source, page, lines, focus, entry, score);
  }

  private Hit ofPage(
      Source source,
      int page,
      LineRange lines,
      PassageFocus focus,
      @Nullable IndexEntry entry,
      float score) {
    Revision revision = source.content();
    PageRef ref = revision.pages().get(page);
    List<String> path = focus.boundary().path();
    return new Hit(
        source.alias(),
        lines.toString(),
        Citation.pinned(source.alias(), source.revision(), lines),
        PageKey.withFragment(ref.url(), focus.boundary().anchor()),
        request.reach == Reach.INDEX && entry != null ? entry.title() : ref.title(),
        path,
        Levels.levelOf(path),
        focus.boundary().anchor(),
        focus.snippet(),
        percent(score),
        rounded(score),
        entry != null,
        entry == null ? null : entry.description(),
        Hit.Provenance.of(source, now),
        request.surroundings.addsLines() ? context(revision, lines) : null,
        request.related ? RelatedSections.of(source, page, lines.first()) : null,
        focus.matches());
  }

  private Hit ofUnlinkedEntry(Source source, IndexEntry entry, float score) {
    Passage.Boundary top = new Passage.Boundary(1, true, path(entry), null);
    PassageFocus focus =
        PassageFocus.ofOpening(
            List.of(requireNonNullElse(entry.description(), entry.title())), top, weights, request);
    return new Hit(
        source.alias(),
        null,
        null,
        entry.url(),
        entry.title(),
        top.path(),
        1,
        null,
        focus.snippet(),
        percent(score),
        rounded(score),
        true,
        entry.description(),
        Hit.Provenance.of(source, now),
        null,
        null,
        focus.matches());
  }

  private Hit.Context context(Revision revision, LineRange lines) {
    Surroundings surroundings = request.surroundings;
    LineRange wanted = surroundings.around(revision, lines);
    Excerpt excerpt = Excerpt.of(revision, surroundings.cut(wanted), Excerpt.DEFAULT_TOKENS);
    LineRange shown = excerpt.lines();
    int firstNumber = shown.first() + (surroundings.section() ? 1 : 0);
    return new Hit.Context(
        surroundings.counted(),
        shown.toString(),
        IntStream.rangeClosed(firstNumber, shown.last()).boxed().toList(),
        excerpt.text(),
        (excerpt.lineCut() || !shown.equals(wanted)) ? true : null);
  }

  private static List<String> path(IndexEntry entry) {
    return Stream.concat(entry.group().stream(), Stream.of(entry.title())).toList();
  }

  private int percent(float score) {
    return Math.round(100 * score / bestScore);
  }

  private static double rounded(float score) {
    return Math.round(score * 10_000d) / 10_000d;
  }
}
