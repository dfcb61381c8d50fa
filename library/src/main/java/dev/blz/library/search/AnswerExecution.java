package dev.blz.library.search;

import static dev.blz.library.error.NextStep.Action.SYNC;

import dev.blz.library.answer.Answer;
import dev.blz.library.answer.AnswerPacker;
import dev.blz.library.answer.RankedPassage;
import dev.blz.library.citation.Tokens;
import dev.blz.library.index.ChunkIndex;
import dev.blz.library.rank.Definition;
import dev.blz.library.rank.Scores;
import dev.blz.library.rank.SourceCollection;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.store.Source;
import dev.blz.library.text.ControlCharacters;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds an answer from a query's ranking, and says what its reader should know. */
record AnswerExecution(SourceCollection collection, RankedQuery ranked, int maxTokens) {
  /** Passages are read in proportion to the budget, within these bounds. */
  private static final int MIN_PASSAGES = 60;

  private static final int MAX_PASSAGES = 200;

  /** No block of a passage below this share of the best score has odds worth its tokens. */
  private static final float MIN_SCORE = 0.25f;

  private static final int TOKENS_PER_PASSAGE = 40;
  private static final int MAX_ENTRIES = 3;
  private static final int MAX_MISSING_WORDS = 5;
  private static final int MIN_NOTE_TOKENS = 50;
  private static final float MIN_GOOD_COSINE = 0.45f;

  /** Notes may take this share of the budget, as many sources could each have one. */
  private static final double MAX_NOTES_SHARE = 0.3;

  Answer run() throws IOException {
    Scores scores = ranked.ranking().scores(collection);
    Definition.promote(ranked.definitions(), scores);
    AnswerPacker packer = new AnswerPacker(ranked.ranking().lexical(), maxTokens);
    List<String> notes = new ArrayList<>(ranked.warnings());
    Map<Integer, Integer> hitsByPage = new HashMap<>();
    int[] best =
        scores.top(Math.max(MIN_PASSAGES, Math.min(MAX_PASSAGES, maxTokens / TOKENS_PER_PASSAGE)));
    for (int rank = 0; rank < best.length; rank++) {
      SourceCollection.Member member = collection.memberOf(best[rank]);
      ChunkIndex index = member.index();
      int chunk = best[rank] - member.chunkBase();
      int page = index.parentOf(chunk);
      if (page >= index.pages()) {
        if (rank < MAX_ENTRIES) {
          IndexEntry entry = member.source().links().entries().get(page - index.pages());
          notes.add("'" + entry.title() + "' matches, but its text is not stored: " + entry.url());
        }
        continue;
      }
      int rankInPage =
          hitsByPage.merge(member.chunkBase() + index.firstChunk(page), 1, Integer::sum) - 1;
      float score = scores.values()[best[rank]] / scores.values()[best[0]];
      if (score < MIN_SCORE) {
        break;
      }
      if (rank == 0 && !ranked.definitions().isEmpty()) {
        Definition definition = ranked.definitions().get(0);
        packer.addDefinition(
            new RankedPassage(member.source(), page, definition.passage(), score, 0),
            definition.lines());
      } else {
        packer.add(
            new RankedPassage(member.source(), page, index.passage(chunk), score, rankInPage));
      }
    }
    staleNote().ifPresent(notes::add);
    if (!packer.matchesWell() && !isNearInMeaning()) {
      notes.add(
          0, (best.length == 0 ? "Nothing matched." : "Nothing matched well.") + missingWords());
    }
    return packer.pack(withinBudget(notes));
  }

  private boolean isNearInMeaning() {
    VectorSearch.Similarities similarities = ranked.ranking().similarities();
    return similarities != null && similarities.cosines().max() >= MIN_GOOD_COSINE;
  }

  private String missingWords() {
    List<String> missing = ranked.ranking().lexical().missing();
    return missing.isEmpty()
        ? " Try other words."
        : " No page has: "
            + String.join(", ", missing.subList(0, Math.min(MAX_MISSING_WORDS, missing.size())))
            + ".";
  }

  private Optional<String> staleNote() {
    Instant now = Instant.now();
    List<Source> stale =
        collection.members().stream()
            .map(SourceCollection.Member::source)
            .filter(source -> source.facts().isStale(now))
            .toList();
    if (stale.isEmpty()) {
      return Optional.empty();
    }
    Source first = stale.get(0);
    long days = Duration.between(first.facts().fetchedAt().orElseThrow(), now).toDays();
    String others = stale.size() == 1 ? "" : " So are " + (stale.size() - 1) + " more.";
    return Optional.of(
        "%s is stale: it was fetched %d days ago.%s Update it with %s."
            .formatted(first.alias(), days, others, SYNC.step(first.alias()).command()));
  }

  private List<String> withinBudget(List<String> notes) {
    List<String> kept = new ArrayList<>();
    int left = (int) (MAX_NOTES_SHARE * maxTokens);
    for (String note : notes) {
      int tokens = Tokens.in(note);
      if (tokens > left && !kept.isEmpty()) {
        kept.add("Notes left out for lack of room: " + (notes.size() - kept.size()) + ".");
        break;
      }
      kept.add(ControlCharacters.oneLine(Tokens.truncate(note, Math.max(left, MIN_NOTE_TOKENS))));
      left -= tokens;
    }
    return kept;
  }
}
