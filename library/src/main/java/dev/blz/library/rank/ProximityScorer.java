package dev.blz.library.rank;

import dev.blz.library.index.IndexField;
import dev.blz.library.query.Query;
import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Token;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Rewards chunks in which words of the query stand together, most of all as they were typed. */
final class ProximityScorer {
  private static final int MOST_WORDS = 16;
  private static final int WINDOW = 5;
  private static final float WEIGHT = 0.4f;
  private static final float OUT_OF_ORDER = 0.4f;
  private static final float NOT_NEIGHBOURS = 0.3f;
  private static final List<IndexField> ZONES =
      List.of(
          IndexField.TITLE,
          IndexField.HEADING,
          IndexField.DEFINITION,
          IndexField.PROSE,
          IndexField.CODE);
  private static final float[] ZONE_WEIGHTS = {1, 2, 1, 1, 0.5f};

  /** An occurrence is one sortable number: its zone, then its position, then the query's word. */
  private static final int ZONE_SHIFT = 48;

  private static final int POSITION_SHIFT = 8;

  private record Word(String stem, int position, float rarity) {}

  private final List<Word> words = new ArrayList<>();

  ProximityScorer(Query query, Map<String, Float> rarities) {
    for (Token token : query.words()) {
      String stem = Stemmer.stem(token.form());
      Float rarity = rarities.get(stem);
      if (token.kind() == Token.Kind.WORD && rarity != null && words.size() < MOST_WORDS) {
        words.add(new Word(stem, token.position(), rarity));
      }
    }
  }

  /** Adds to the scores of those of some chunks that are in one source. */
  void reward(SourceCollection.Member member, int[] chunks, float[] scores) throws IOException {
    int[] selection =
        member
            .postings()
            .selection(
                Arrays.stream(chunks)
                    .map(chunk -> chunk - member.chunkBase())
                    .filter(chunk -> chunk >= 0 && chunk < member.index().chunks()));
    if (words.size() < 2 || selection.length == 0) {
      return;
    }
    Map<Integer, java.util.stream.LongStream.Builder> byChunk = new HashMap<>();
    for (int zone = 0; zone < ZONES.size(); zone++) {
      for (int word = 0; word < words.size(); word++) {
        long base = ((long) zone << ZONE_SHIFT) | word;
        member
            .postings()
            .places(
                ZONES.get(zone),
                words.get(word).stem(),
                form -> true,
                selection,
                (chunk, position) ->
                    byChunk
                        .computeIfAbsent(chunk, first -> java.util.stream.LongStream.builder())
                        .add(base | ((long) position << POSITION_SHIFT)));
      }
    }
    byChunk.forEach(
        (chunk, occurrences) ->
            scores[member.chunkBase() + chunk] +=
                member.index().standing(chunk) * score(pairs(occurrences.build().toArray())));
  }

  /** How often, and how closely, each two words meet. */
  private float[] pairs(long[] occurrences) {
    Arrays.sort(occurrences);
    float[] pairs = new float[words.size() * words.size()];
    for (int from = 0; from < occurrences.length; from++) {
      for (int to = from + 1; to < occurrences.length; to++) {
        long distance = (occurrences[to] >> POSITION_SHIFT) - (occurrences[from] >> POSITION_SHIFT);
        if (distance > WINDOW) {
          break;
        }
        int first = (byte) occurrences[from];
        int second = (byte) occurrences[to];
        pairs[Math.min(first, second) * words.size() + Math.max(first, second)] +=
            ZONE_WEIGHTS[(int) (occurrences[from] >> ZONE_SHIFT)]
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
    return asTyped ? 1 : OUT_OF_ORDER / (float) Math.sqrt((double) Math.max(1, distance));
  }

  private float score(float[] pairs) {
    float score = 0;
    for (int first = 0; first < words.size(); first++) {
      for (int second = first + 1; second < words.size(); second++) {
        float rarity = Math.min(words.get(first).rarity(), words.get(second).rarity());
        score +=
            (second == first + 1 ? 1 : NOT_NEIGHBOURS)
                * rarity
                * SourceScores.saturate(pairs[first * words.size() + second], 1);
      }
    }
    return WEIGHT * score;
  }
}
