package dev.blz.library.rank;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.query.Query;
import dev.blz.library.words.Token;
import dev.blz.library.words.Tokenizer;
import java.util.BitSet;

/** Makes one ranking of what a query's words and what its meaning say of each chunk. */
public final class Fusion {
  /** How many of the chunks nearest in meaning gain by it. */
  public static final int NEAREST = 200;

  /** Below this cosine, texts have nothing to do with each other. */
  private static final float UNRELATED = 0.2f;

  /** How much a chunk's page counts beside the chunk itself. */
  private static final float PAGE = 0.4f;

  /** What meaning is taken to say of a chunk without a vector, as a share of what its words say. */
  private static final float PRESUMED = 0.75f;

  private Fusion() {}

  /**
   * Adds the two scores, each scaled so that its best is 1. Unlike ranks, scores tell a clear
   * winner from a narrow one.
   *
   * @param cosines at least those of the {@link #NEAREST} chunks
   * @param embedded the chunks that have a vector
   */
  public static Scores of(
      Pool pool, Query query, LexicalRanking lexical, Scores cosines, BitSet embedded) {
    Scores words = lexical.scores();
    int[] nearest = cosines.best(NEAREST);
    if (nearest.length == 0 || cosines.values()[nearest[0]] <= UNRELATED) {
      return words;
    }
    float[] meaning = scaled(cosines.values(), nearest);
    int[] best = words.best(1);
    float scale = best.length == 0 ? 1 : words.values()[best[0]];
    float share = shareOfMeaning(query, lexical);
    float[] fused = new float[meaning.length];
    for (Pool.Member member : pool.members()) {
      ChunkIndex index = member.index();
      for (int owner = 0; owner < index.owners(); owner++) {
        int start = member.chunkBase() + index.firstChunk(owner);
        int end = member.chunkBase() + index.firstChunk(owner + 1);
        float ofPage = highest(meaning, start, end);
        for (int chunk = start; chunk < end; chunk++) {
          float byWords = words.values()[chunk];
          if (byWords > 0 || meaning[chunk] > 0) {
            float standing = index.standing(chunk - member.chunkBase());
            float byMeaning =
                embedded.get(chunk)
                    ? scale * standing * ((1 - PAGE) * meaning[chunk] + PAGE * ofPage)
                    : PRESUMED * byWords;
            fused[chunk] = (1 - share) * byWords + share * byMeaning;
          }
        }
      }
    }
    return new Scores(fused);
  }

  /** From 0 at the last of the nearest to 1 at the first, since each model has its own range. */
  private static float[] scaled(float[] cosines, int[] nearest) {
    float top = cosines[nearest[0]];
    float last = nearest.length < NEAREST ? 0 : cosines[nearest[NEAREST - 1]];
    float floor = Math.max(UNRELATED, Math.min(last, top - LEAST_SPAN));
    float[] scaled = new float[cosines.length];
    for (int chunk : nearest) {
      scaled[chunk] = Math.max(0, cosines[chunk] - floor) / (top - floor);
    }
    return scaled;
  }

  private static final float LEAST_SPAN = 0.01f;

  /** A word or two name a thing, and more of them describe one. */
  private static float shareOfMeaning(Query query, LexicalRanking lexical) {
    long words = query.text().chars().filter(c -> c == ' ').count() + 1;
    return namesIdentifier(query, lexical) || words == 1 ? 0.25f : 0.4f;
  }

  /**
   * Whether the query is one identifier that the sources have, so that its meaning adds nothing.
   */
  public static boolean isLookup(Query query, LexicalRanking lexical) {
    return !query.text().contains(" ") && namesIdentifier(query, lexical);
  }

  private static boolean namesIdentifier(Query query, LexicalRanking lexical) {
    Token whole = null;
    for (Token token : query.words()) {
      whole = whole == null || token.start() >= whole.end() ? token : whole;
      if (token.kind() != Token.Kind.WORD
          && !Tokenizer.isUnspaced(token.form().codePointAt(0))
          && lexical.weights().containsKey(whole.form())) {
        return true;
      }
    }
    return false;
  }

  private static float highest(float[] values, int start, int end) {
    float highest = 0;
    for (int at = start; at < end; at++) {
      highest = Math.max(highest, values[at]);
    }
    return highest;
  }
}
