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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the definitions of the name that a query asks for, among the query's keyword hits. */
public final class DefinitionLookup {
  /** Of the chunks that declare a common name such as "close", only this many are read. */
  private static final int MAX_CANDIDATES = 40;

  private static final int MAX_DEFINITIONS = 3;

  // What makes a label the definition that was asked for, from the weightiest sign down.
  private static final int OWNER_DECLARED = 32;
  private static final int OWNER_NEARBY = 16;
  private static final int NOT_AN_ITEM = 8;
  private static final int SAME_CASE = 4;
  private static final int QUALIFIER = 2;

  private final SourceCollection collection;
  private final QualifiedName wanted;
  private final Scores scores;

  private record Match(String page, int chunk, Label label, int fit) {}

  private DefinitionLookup(SourceCollection collection, QualifiedName wanted, Scores scores) {
    this.collection = collection;
    this.wanted = wanted;
    this.scores = scores;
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
    matches.removeIf(match -> match.fit() < bestFit);
    Map<Integer, Integer> links = linksByChunk();
    matches.sort(
        Comparator.<Match>comparingInt(match -> -links.getOrDefault(match.chunk(), 0))
            .thenComparingDouble(match -> -scores.values()[match.chunk()]));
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
    String simpleName = wanted.simpleName().toLowerCase(Locale.ROOT);
    for (Label label : passage.labels()) {
      if (label.text().toLowerCase(Locale.ROOT).contains(simpleName.replaceFirst("^-+(no-)?", ""))
          && hasText(passage, label)) {
        for (QualifiedName name : passage.namesOf(label)) {
          int fit = fit(name, label, passage.boundaryAt(label.line()).path(), key);
          if (fit >= 0) {
            matches.add(new Match(member.source().alias() + " " + key, chunk, label, fit));
          }
        }
      }
    }
  }

  /** An item that is only a name, or a link to one, is an entry of an index. */
  private static boolean hasText(Passage passage, Label label) {
    String line = InlineMarkdown.of(passage.line(label.line())).text();
    return label.kind() != Label.Kind.ITEM
        || line.chars().filter(Character::isLetter).count()
            > label.text().chars().filter(Character::isLetter).count();
  }

  /** Returns how well a declared name fits the wanted one, or -1 if it is another name. */
  private int fit(QualifiedName name, Label label, List<String> path, String pageKey) {
    boolean sameCase = name.simpleName().equals(wanted.simpleName());
    // Flags that differ in case are different flags.
    if (!sameCase
        && (wanted.isFlag() || !name.simpleName().equalsIgnoreCase(wanted.simpleName()))) {
      return -1;
    }
    int fit = (sameCase ? SAME_CASE : 0) + (label.kind() == Label.Kind.ITEM ? 0 : NOT_AN_ITEM);
    if (wanted.owner().isEmpty()) {
      return fit;
    }
    List<String> above =
        label.kind() == Label.Kind.HEADING ? path.subList(0, path.size() - 1) : path;
    Set<String> nearby = new HashSet<>();
    for (QualifiedName word :
        QualifiedName.allIn(
            String.join(" ", name.qualifiers()) + " " + String.join(" ", above) + " " + pageKey)) {
      for (String part : word.parts()) {
        nearby.add(part.toLowerCase(Locale.ROOT));
        nearby.addAll(List.of(part.toLowerCase(Locale.ROOT).split("-")));
      }
    }
    Predicate<String> isNearby = part -> nearby.contains(part.toLowerCase(Locale.ROOT));
    if (!isNearby.test(wanted.owner())) {
      return -1;
    }
    return fit
        + ownerFit(name, above)
        + QUALIFIER * (int) wanted.qualifiers().stream().filter(isNearby).count();
  }

  /** The owner is declared by the name itself, or else by a heading above it. */
  private int ownerFit(QualifiedName name, List<String> headings) {
    List<String> owners = new ArrayList<>(List.of(name.owner()));
    // An anchor such as "method.push" names a kind, so the headings count beside it.
    for (String heading : headings) {
      DeclaredNames.of(heading, false, null).forEach(owner -> owners.add(owner.simpleName()));
    }
    int found = owners.indexOf(wanted.owner());
    return found == 0
        ? OWNER_DECLARED + OWNER_NEARBY
        : found > 0
            ? OWNER_DECLARED
            : owners.stream().anyMatch(wanted.owner()::equalsIgnoreCase)
                ? OWNER_DECLARED - SAME_CASE
                : OWNER_NEARBY;
  }
}
