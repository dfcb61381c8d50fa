package dev.blz.library.rank;

import dev.blz.library.index.IndexField;
import dev.blz.library.index.Postings;
import dev.blz.library.query.Query;
import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Token;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Boosts chunks in which query terms are close together, most of all in the query's order. */
final class ProximityScorer {
  private static final int MAX_WORDS = 16;
  private static final int MAX_DISTANCE = 5;
  private static final float WEIGHT = 0.4f;
  private static final float OUT_OF_ORDER_FACTOR = 0.4f;
  private static final float NON_ADJACENT_FACTOR = 0.3f;
  private static final List<IndexField> FIELDS =
      List.of(
          IndexField.TITLE,
          IndexField.HEADING,
          IndexField.DEFINITION,
          IndexField.PROSE,
          IndexField.CODE);
  private static final float[] FIELD_WEIGHTS = {1, 2, 1, 1, 0.5f};

  /** An occurrence is packed into a sortable long: its field, its position, then the query term. */
  private static final int FIELD_SHIFT = 48;

  private static final int POSITION_SHIFT = 8;

  private record Word(String stem, int position, float idf) {}

  private final List<Word> words = new ArrayList<>();

  ProximityScorer(Query query, Map<String, Float> idfs) {
    for (Token token : query.words()) {
      String stem = Stemmer.stem(token.form());
      Float idf = idfs.get(stem);
      if (token.kind() == Token.Kind.WORD && idf != null && words.size() < MAX_WORDS) {
        words.add(new Word(stem, token.position(), idf));
      }
    }
  }

  /** Adds the proximity score to each of the chunks that belongs to this member. */
  void rescore(SourceCollection.Member member, int[] chunks, float[] scores) throws IOException {
    Postings postings = member.postings();
    int[] docIds =
        postings.sortedDocIds(
            Arrays.stream(chunks)
                .map(chunk -> chunk - member.chunkBase())
                .filter(chunk -> chunk >= 0 && chunk < member.index().chunks()));
    if (words.size() < 2 || docIds.length == 0) {
      return;
    }
    Map<Integer, LongStream.Builder> byChunk = new HashMap<>();
    for (int field = 0; field < FIELDS.size(); field++) {
      for (int word = 0; word < words.size(); word++) {
        long base = ((long) field << FIELD_SHIFT) | word;
        postings.positions(
            FIELDS.get(field),
            words.get(word).stem(),
            form -> true,
            docIds,
            (chunk, position) ->
                byChunk
                    .computeIfAbsent(chunk, first -> LongStream.builder())
                    .add(base | ((long) position << POSITION_SHIFT)));
      }
    }
    byChunk.forEach(
        (chunk, occurrences) ->
            scores[member.chunkBase() + chunk] +=
                member.index().prior(chunk) * score(pairs(occurrences.build().toArray())));
  }

  /** Sums the closeness of all co-occurrences for each pair of query terms. */
  private float[] pairs(long[] occurrences) {
    Arrays.sort(occurrences);
    float[] pairs = new float[words.size() * words.size()];
    for (int from = 0; from < occurrences.length; from++) {
      for (int to = from + 1; to < occurrences.length; to++) {
        long distance = (occurrences[to] >> POSITION_SHIFT) - (occurrences[from] >> POSITION_SHIFT);
        if (distance > MAX_DISTANCE) {
          break;
        }
        int first = (byte) occurrences[from];
        int second = (byte) occurrences[to];
        pairs[Math.min(first, second) * words.size() + Math.max(first, second)] +=
            FIELD_WEIGHTS[(int) (occurrences[from] >> FIELD_SHIFT)]
                * closeness(first, second, distance);
      }
    }
    return pairs;
  }

  private float closeness(int first, int second, long distance) {
    if (words.get(first).stem().equals(words.get(second).stem())) {
      return 0;
    }
    boolean asTyped =
        second == first + 1
            && distance <= words.get(second).position() - words.get(first).position();
    return asTyped ? 1 : OUT_OF_ORDER_FACTOR / (float) Math.sqrt((double) Math.max(1, distance));
  }

  private float score(float[] pairs) {
    float score = 0;
    for (int first = 0; first < words.size(); first++) {
      for (int second = first + 1; second < words.size(); second++) {
        float idf = Math.min(words.get(first).idf(), words.get(second).idf());
        score +=
            (second == first + 1 ? 1 : NON_ADJACENT_FACTOR)
                * idf
                * Bm25Scorer.saturate(pairs[first * words.size() + second], 1);
      }
    }
    return WEIGHT * score;
  }
}
