package dev.blz.library.rank;

import dev.blz.library.query.Query;
import dev.blz.library.words.Token;
import dev.blz.library.words.Tokenizer;
import java.util.BitSet;

/** Combines keyword scores and vector similarities into one hybrid ranking. */
public final class ScoreFusion {
  /** Only this many nearest neighbours get a vector score. */
  private static final int MAX_NEIGHBOURS = 100;

  /** Texts with a lower cosine are unrelated. */
  private static final float MIN_COSINE = 0.2f;

  /** The minimum if no keyword matches, since even random letters come this near to some chunk. */
  private static final float MIN_COSINE_WITHOUT_KEYWORDS = 0.3f;

  /** Below this cosine, even the nearest chunk does not get the full vector score. */
  private static final float FULL_SCORE_COSINE = 0.35f;

  private static final float DESCRIPTION_VECTOR_WEIGHT = 0.4f;
  private static final float NAME_VECTOR_WEIGHT = 0.25f;

  /** A chunk without a vector gets this share of its keyword score as its vector score. */
  private static final float MISSING_VECTOR_FACTOR = 0.85f;

  private ScoreFusion() {}

  /** Whether the query is one identifier that the sources have, so that vectors would not help. */
  public static boolean isLookup(Query query, LexicalRanking lexical) {
    return wordCount(query) == 1 && namesIdentifier(query, lexical);
  }

  /**
   * Returns a weighted sum of the two scores, scaled to the same maximum. Scores are fused rather
   * than ranks, because ranks cannot tell a clear winner from a narrow one.
   *
   * @param cosines of the nearest chunks, and zero for the others
   * @param embedded the chunks that have a vector
   */
  public static Scores fuse(
      SourceCollection collection,
      Query query,
      LexicalRanking lexical,
      Scores cosines,
      BitSet embedded) {
    float[] keywordScores = lexical.scores().values();
    boolean noKeywordHits = lexical.scores().hitCount() == 0;
    float[] similarities =
        normalize(cosines, noKeywordHits ? MIN_COSINE_WITHOUT_KEYWORDS : MIN_COSINE);
    float scale = noKeywordHits ? 1 : lexical.scores().max();
    float vectorWeight = isName(query, lexical) ? NAME_VECTOR_WEIGHT : DESCRIPTION_VECTOR_WEIGHT;
    float[] fused = new float[keywordScores.length];
    for (SourceCollection.Member member : collection.members()) {
      for (int local = 0; local < member.index().chunks(); local++) {
        int chunk = member.chunkBase() + local;
        float vectorScore =
            embedded.get(chunk)
                ? scale * member.index().prior(local) * similarities[chunk]
                : MISSING_VECTOR_FACTOR * keywordScores[chunk];
        fused[chunk] = (1 - vectorWeight) * keywordScores[chunk] + vectorWeight * vectorScore;
      }
    }
    return new Scores(fused);
  }

  /** Min-max normalizes the nearest neighbours' cosines, since each model has its own range. */
  private static float[] normalize(Scores cosines, float minCosine) {
    int[] nearest = cosines.top(MAX_NEIGHBOURS + 1);
    float floor =
        Math.max(
            minCosine,
            nearest.length > MAX_NEIGHBOURS ? cosines.values()[nearest[MAX_NEIGHBOURS]] : 0);
    float top = Math.max(FULL_SCORE_COSINE, cosines.max());
    float[] normalized = new float[cosines.values().length];
    for (int chunk : nearest) {
      if (cosines.values()[chunk] > floor) {
        normalized[chunk] = (cosines.values()[chunk] - floor) / (top - floor);
      }
    }
    return normalized;
  }

  /** One or two words name a thing, as do up to four with an identifier. More words describe it. */
  private static boolean isName(Query query, LexicalRanking lexical) {
    return wordCount(query) <= (namesIdentifier(query, lexical) ? 4 : 2);
  }

  private static long wordCount(Query query) {
    long unspaced = query.text().codePoints().filter(Tokenizer::isUnspaced).count();
    return 1 + query.text().chars().filter(Character::isWhitespace).count() + unspaced / 2;
  }

  /** Whether the query has a compound, operator or camel-case word that a chunk has as typed. */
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
}
