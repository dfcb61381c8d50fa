package dev.blz.library.rank;

import dev.blz.library.index.ChunkPrior;
import dev.blz.library.index.DeclaredNames;
import dev.blz.library.index.Label;
import dev.blz.library.index.Passage;
import dev.blz.library.markdown.InlineMarkdown;
import dev.blz.library.page.PageKey;
import dev.blz.library.query.NameQuery;
import dev.blz.library.query.Query;
import dev.blz.library.words.Folding;
import dev.blz.library.words.QualifiedName;
import dev.blz.library.words.Stemmer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the definitions of the name that a query asks for, among the query's keyword hits. */
public final class DefinitionLookup {
  /** Of the chunks that declare a common name such as "close", only this many are read. */
  private static final int MAX_CANDIDATES = 40;

  private static final int MAX_DEFINITIONS = 3;

  private static final Pattern LINKED_TERM = Pattern.compile("[\\s*+|-]*+\\[\\**+`");

  private final SourceCollection collection;
  private final QualifiedName wanted;
  private final NameFit fit;
  private final Scores scores;

  private record Match(String page, int chunk, Label label, int fit) {}

  private DefinitionLookup(SourceCollection collection, QualifiedName wanted, Scores scores) {
    this.collection = collection;
    this.wanted = wanted;
    this.scores = scores;
    fit = new NameFit(wanted);
  }

  /** Returns the definitions that fit best, one for a page. It is empty if the query is no name. */
  public static List<Definition> find(SourceCollection collection, Query query, Scores scores)
      throws IOException {
    Optional<QualifiedName> name = NameQuery.nameIn(query);
    return name.isEmpty() ? List.of() : new DefinitionLookup(collection, name.get(), scores).find();
  }

  private List<Definition> find() throws IOException {
    Set<Integer> candidates = new LinkedHashSet<>();
    if (!wanted.owner().isEmpty()) {
      candidates.addAll(declaring(wanted.owner()));
    }
    candidates.addAll(declaring(""));
    List<Match> matches = new ArrayList<>();
    for (int chunk : candidates) {
      addMatches(chunk, matches);
    }
    int bestFit = matches.stream().mapToInt(Match::fit).max().orElse(0);
    matches.removeIf(match -> match.fit() < bestFit || match.fit() == NameFit.NONE);
    Map<Integer, Integer> links = linksByChunk();
    matches.sort(
        Comparator.<Match>comparingInt(match -> -links.getOrDefault(match.chunk(), 0))
            .thenComparingDouble(match -> -scores.values()[match.chunk()]));
    preferMainEntryPoint(matches);
    // The best match chooses a page, and of its overloads the first is cited.
    Map<String, Match> byPage = new LinkedHashMap<>();
    for (Match match : matches) {
      byPage.merge(
          match.page(), match, BinaryOperator.minBy(Comparator.comparingInt(Match::chunk)));
    }
    List<Definition> definitions = new ArrayList<>();
    for (Match match : byPage.values().stream().limit(MAX_DEFINITIONS).toList()) {
      definitions.add(
          Definition.at(collection.memberOf(match.chunk()), match.chunk(), match.label()));
    }
    return definitions;
  }

  /**
   * A package may define a name at several entry points, as {@code zod} and {@code zod/mini} do.
   * Its reference starts with the one that most users import.
   */
  private void preferMainEntryPoint(List<Match> matches) {
    Predicate<Match> inReference =
        match ->
            match.page().contains("/api/")
                && collection
                    .memberOf(match.chunk())
                    .source()
                    .facts()
                    .recipe()
                    .origin()
                    .kind()
                    .isPackage();
    if (!matches.isEmpty() && inReference.test(matches.get(0))) {
      SourceCollection.Member source = collection.memberOf(matches.get(0).chunk());
      matches.add(
          0,
          matches.stream()
              .filter(inReference.and(match -> collection.memberOf(match.chunk()).equals(source)))
              .min(Comparator.comparingInt(Match::chunk))
              .orElseThrow());
    }
  }

  /** Where a guide and a reference both have a heading for a name, links lead to the reference. */
  private Map<Integer, Integer> linksByChunk() throws IOException {
    Map<Integer, Integer> links = new HashMap<>();
    for (SourceCollection.Member member : collection.members()) {
      member
          .postings()
          .links(
              Stemmer.stem(Folding.fold(wanted.simpleName())),
              (page, chunk, count) -> links.merge(member.chunkBase() + chunk, count, Integer::sum));
    }
    return links;
  }

  private List<Integer> declaring(String owner) throws IOException {
    float[] found = new float[collection.chunks()];
    for (SourceCollection.Member member : collection.members()) {
      int base = member.chunkBase();
      member
          .postings()
          .declarations(
              owner,
              wanted.simpleName(),
              (chunk, count) -> found[base + chunk] = scores.values()[base + chunk]);
    }
    return IntStream.of(new Scores(found).top(MAX_CANDIDATES)).boxed().toList();
  }

  private void addMatches(int chunk, List<Match> matches) throws IOException {
    SourceCollection.Member member = collection.memberOf(chunk);
    int page = member.index().parentOf(chunk - member.chunkBase());
    String key = PageKey.of(member.source().pageRefs().get(page).url());
    if (ChunkPrior.isChangelog(key)) {
      return;
    }
    Passage passage = member.index().passage(chunk - member.chunkBase());
    String place = member.source().alias() + " " + key;
    String simpleName = wanted.simpleName().toLowerCase(Locale.ROOT).replaceFirst("^-+(no-)?", "");
    for (Label label : passage.labels()) {
      List<String> path = passage.boundaryAt(label.line()).path();
      if (label.text().toLowerCase(Locale.ROOT).contains(simpleName)
          && !isIndexEntry(passage, label, key)) {
        for (QualifiedName name : passage.namesOf(label)) {
          matches.add(new Match(place, chunk, label, fit.ofLabel(name, label, path, key)));
        }
      }
      if (label.line() == 1) {
        DeclaredNames.ofPage(key)
            .ifPresent(
                name ->
                    matches.add(
                        new Match(place, chunk, label, fit.ofPage(name, label.text(), key))));
      }
    }
  }

  /** An entry of an index is a link to another page, or names without any text. */
  private static boolean isIndexEntry(Passage passage, Label label, String pageKey) {
    if (label.kind() == Label.Kind.HEADING) {
      return false;
    }
    String markdown = passage.line(label.line());
    InlineMarkdown line = InlineMarkdown.of(markdown);
    if (LINKED_TERM.matcher(markdown).lookingAt() && !line.links().isEmpty()) {
      String target = PageKey.of(line.links().get(0).destination());
      if (!pageKey.endsWith(target)) {
        return true;
      }
    }
    return label.kind() == Label.Kind.ITEM
        ? letters(line.text()) == letters(label.text())
        : !label.text().startsWith("-")
            && passage.namesOf(label).size() > 1
            && Definition.lacksText(passage, label);
  }

  private static long letters(String text) {
    return text.chars().filter(Character::isLetter).count();
  }
}
