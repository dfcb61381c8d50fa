package dev.blz.library.search;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.citation.Tokens;
import dev.blz.library.query.Query;
import dev.blz.library.rank.PageDiversity;
import dev.blz.library.rank.Scores;
import dev.blz.library.rank.SourceCollection;
import dev.blz.library.rank.SpellingCorrector;
import dev.blz.library.store.Source;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs one query: parses it, ranks the chunks, and builds the requested page of hits. */
final class QueryExecution {
  private final SourceCollection collection;
  private final SearchRequest request;
  private final VectorSearch vectors;
  private final List<String> warnings;
  private @Nullable String corrected;
  private @Nullable Integer tokens;

  QueryExecution(
      SourceCollection collection,
      VectorSearchCache vectorCache,
      SearchRequest request,
      List<String> warnings) {
    vectors = new VectorSearch(vectorCache, collection, request.settings);
    this.collection = collection;
    this.request = request;
    this.warnings = new ArrayList<>(warnings);
  }

  SearchResult run(long startNanos) throws IOException {
    Ranking ranking = rankOrCorrect();
    warnings.addAll(vectors.warnings());
    Scores scores = ranking.scores(collection);
    PageDiversity.apply(collection, scores);
    int total = (int) ((scores.hitCount() * (long) request.topPercent + 99) / 100);
    int pages = (int) ((total + (long) request.limit - 1) / request.limit);
    int page = Math.min(request.page, pages);
    int[] best = scores.top((int) Math.min(total, (long) page * request.limit));
    List<Hit> hits = new ArrayList<>();
    if (total > 0) {
      float bestScore = scores.values()[best[0]];
      HitBuilder builder =
          new HitBuilder(
              collection, request, ranking.lexical().weights(), bestScore, Instant.now());
      for (int at = (page - 1) * request.limit; at < best.length; at++) {
        hits.add(builder.build(best[at], scores.values()[best[at]]));
      }
    }
    List<Hit> results = request.maxTokens == null ? hits : withinBudget(hits, request.maxTokens);
    List<Source> sources =
        collection.members().stream().map(SourceCollection.Member::source).toList();
    return new SearchResult(
        request.query,
        corrected,
        page,
        request.limit,
        total,
        pages,
        sources.stream().mapToLong(Source::lines).sum(),
        (System.nanoTime() - startNanos) / 1_000_000,
        sources.stream().map(Source::alias).toList(),
        warnings,
        tokens,
        results);
  }

  private Ranking rankOrCorrect() throws IOException {
    Query query = Query.parse(request.query, request.maxTerms);
    if (query.truncated()) {
      warnings.add(
          "Only the first %s words of the query were searched for (%s)."
              .formatted(request.maxTerms, SearchSettings.MAX_TERMS.key()));
    }
    Ranking ranking = Ranking.of(collection, query, request, vectors);
    Optional<String> suggestion =
        ranking.lexical().scores().hitCount() > 0
            ? Optional.empty()
            : new SpellingCorrector(collection).correct(request.query);
    if (suggestion.isPresent()) {
      Ranking correctedRanking =
          Ranking.of(collection, Query.parse(suggestion.get(), request.maxTerms), request, vectors);
      if (correctedRanking.improvesOn(ranking)) {
        corrected = suggestion.get();
        warnings.add("No hits for '" + request.query + "'; these are for '" + corrected + "'.");
        return correctedRanking;
      }
    }
    return ranking;
  }

  private List<Hit> withinBudget(List<Hit> hits, int budget) {
    List<Hit> kept = new ArrayList<>();
    int spent = 0;
    for (Hit hit : hits) {
      int cost =
          Tokens.in(hit.snippet())
              + (hit.context() == null ? 0 : Tokens.in(hit.context().content()));
      if (cost <= budget - spent) {
        kept.add(hit);
        spent += cost;
      } else if (hit.equals(hits.get(0))) {
        warnings.add(
            "The best passage, %s, has about %s tokens, which is over the budget."
                .formatted(requireNonNullElse(hit.citation(), hit.url()), cost));
      }
    }
    tokens = spent;
    return kept;
  }
}
