package dev.blz.library.rank;

import dev.blz.library.index.Zone;
import dev.blz.library.query.Query;
import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Token;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Rewards chunks in which neighbouring words of the query stand together. */
final class Nearness {
  private static final int MOST_WORDS = 16;
  private static final List<Zone> ZONES =
      List.of(Zone.TITLE, Zone.HEADING, Zone.DEFINITION, Zone.PROSE, Zone.CODE);

  private record Word(String stem, int position, float rarity) {}

  private final List<Word> words = new ArrayList<>();

  Nearness(Query query, Stemmer stemmer, Map<String, Float> rarities) {
    for (Token token : query.words()) {
      String stem = stemmer.stem(token.form());
      Float rarity = rarities.get(stem);
      if (token.kind() == Token.Kind.WORD && rarity != null && words.size() < MOST_WORDS) {
        words.add(new Word(stem, token.position(), rarity));
      }
    }
  }

  /** Adds to the scores of some chunks of one source, which are numbered as in the pool. */
  void reward(Pool.Member member, int[] chunks, float[] scores) throws IOException {
    if (words.size() < 2 || chunks.length == 0) {
      return;
    }
    int[] selection =
        member.postings().selection(Arrays.stream(chunks).map(chunk -> chunk - member.chunkBase()));
    Map<Integer, Places> byChunk = new HashMap<>();
    for (int zone = 0; zone < ZONES.size(); zone++) {
      for (int word = 0; word < words.size(); word++) {
        long base = ((long) zone << 48) | word;
        member
            .postings()
            .places(
                ZONES.get(zone),
                words.get(word).stem(),
                form -> true,
                selection,
                (chunk, position) ->
                    byChunk
                        .computeIfAbsent(chunk, first -> new Places())
                        .add(base | ((long) position << 8)));
      }
    }
    float[] zoneWeights = {
      W.get("n.TITLE", 1f),
      W.get("n.HEADING", 2f),
      W.get("n.DEFINITION", 1f),
      1,
      W.get("n.CODE", 0.5f)
    };
    float[] p = {
      W.get("n.window", 5f),
      W.get("n.loose", 0.4f),
      W.get("n.any", 0.3f),
      W.get("n.k1", 1f),
      W.get("near", 0.4f)
    };
    byChunk.forEach(
        (chunk, places) ->
            scores[member.chunkBase() + chunk] += score(places.sorted(), zoneWeights, p));
  }

  private float score(long[] places, float[] zoneWeights, float[] p) {
    int n = words.size();
    float[] pairs = new float[n * n];
    for (int from = 0; from < places.length; from++) {
      for (int to = from + 1;
          to < places.length && (places[to] >> 8) - (places[from] >> 8) <= p[0];
          to++) {
        int first = (int) (places[from] & 0xFF);
        int second = (int) (places[to] & 0xFF);
        int distance = (int) ((places[to] >> 8) - (places[from] >> 8));
        if (!words.get(first).stem().equals(words.get(second).stem())) {
          boolean asTyped =
              second > first
                  && distance <= words.get(second).position() - words.get(first).position()
                  && (second == first + 1);
          pairs[Math.min(first, second) * n + Math.max(first, second)] +=
              zoneWeights[(int) (places[from] >> 48)]
                  * (asTyped ? 1 : p[1] / (float) Math.sqrt(Math.max(1, distance)));
        }
      }
    }
    float score = 0;
    for (int first = 0; first < n; first++) {
      for (int second = first + 1; second < n; second++) {
        if (pairs[first * n + second] > 0) {
          score +=
              (second == first + 1 ? 1 : p[2])
                  * Math.min(words.get(first).rarity(), words.get(second).rarity())
                  * TermScores.saturate(pairs[first * n + second], p[3]);
        }
      }
    }
    return p[4] * score;
  }

  private static final class Places {
    private long[] places = new long[16];
    private int count;

    void add(long place) {
      if (count == places.length) {
        places = Arrays.copyOf(places, count * 2);
      }
      places[count++] = place;
    }

    long[] sorted() {
      long[] sorted = Arrays.copyOf(places, count);
      Arrays.sort(sorted);
      return sorted;
    }
  }
}
