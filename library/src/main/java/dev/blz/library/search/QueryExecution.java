package dev.blz.library.search;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.citation.Tokens;
import dev.blz.library.rank.Definition;
import dev.blz.library.rank.PageDiversity;
import dev.blz.library.rank.Scores;
import dev.blz.library.rank.SourceCollection;
import dev.blz.library.store.Source;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the requested page of hits from a query's ranking. */
final class QueryExecution {
  private final SourceCollection collection;
  private final SearchRequest request;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Integer tokens;

  QueryExecution(SourceCollection collection, SearchRequest request) {
    this.collection = collection;
    this.request = request;
  }

  SearchResult run(RankedQuery ranked, long startNanos) throws IOException {
    warnings.addAll(ranked.warnings());
    Scores scores = ranked.ranking().scores(collection);
    PageDiversity.apply(collection, scores);
    Definition.promote(ranked.definitions(), scores);
    int total = (int) ((scores.hitCount() * (long) request.topPercent + 99) / 100);
    int pages = (int) ((total + (long) request.limit - 1) / request.limit);
    int page = Math.min(request.page, pages);
    int[] best = scores.top((int) Math.min(total, (long) page * request.limit));
    List<Hit> hits = new ArrayList<>();
    if (total > 0) {
      float bestScore = scores.values()[best[0]];
      HitBuilder builder =
          new HitBuilder(
              collection,
              request,
              ranked.ranking().lexical().weights(),
              ranked.definitions(),
              bestScore,
              Instant.now());
      for (int at = (page - 1) * request.limit; at < best.length; at++) {
        hits.add(builder.build(best[at], scores.values()[best[at]]));
      }
    }
    List<Hit> results = request.maxTokens == null ? hits : withinBudget(hits, request.maxTokens);
    List<Source> sources =
        collection.members().stream().map(SourceCollection.Member::source).toList();
    return new SearchResult(
        request.query,
        ranked.corrected(),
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
