package dev.blz.library.rank;

import dev.blz.library.query.Query;
import dev.blz.library.words.Token;
import dev.blz.library.words.Tokenizer;
import java.util.BitSet;

/** Makes one ranking of what a query's words and what its meaning say of each chunk. */
public final class ScoreFusion {
  /** How many of the chunks nearest in meaning gain by it. */
  private static final int NEAREST = 100;

  /** Below this cosine, texts have nothing to do with each other. */
  private static final float UNRELATED = 0.2f;

  /** Even a string of random letters comes this near to some chunk of a large source. */
  private static final float NONSENSE = 0.3f;

  /** Below this one, even the nearest chunk does not get all that meaning can give. */
  private static final float RELATED = 0.35f;

  private static final float SHARE_FOR_A_DESCRIPTION = 0.4f;
  private static final float SHARE_FOR_A_NAME = 0.25f;

  /** What meaning is taken to say of a chunk without a vector, as a share of what its words say. */
  private static final float PRESUMED = 0.85f;

  private ScoreFusion() {}

  /** Whether the query is one identifier that the sources have, so that meaning adds nothing. */
  public static boolean isLookup(Query query, LexicalRanking words) {
    return length(query) == 1 && namesIdentifier(query, words);
  }

  /**
   * Adds the two scores, scaled to the same best. Unlike ranks, scores tell a clear winner from a
   * narrow one.
   *
   * @param cosines of the nearest chunks, and zero for the others
   * @param embedded the chunks that have a vector
   */
  public static Scores of(
      SourceCollection pool, Query query, LexicalRanking words, Scores cosines, BitSet embedded) {
    float[] byWords = words.scores().values();
    boolean wordless = words.scores().hits() == 0;
    float[] meaning = scaled(cosines, wordless ? NONSENSE : UNRELATED);
    float scale = wordless ? 1 : words.scores().highest();
    float share = isName(query, words) ? SHARE_FOR_A_NAME : SHARE_FOR_A_DESCRIPTION;
    float[] fused = new float[byWords.length];
    for (SourceCollection.Member member : pool.members()) {
      for (int own = 0; own < member.index().chunks(); own++) {
        int chunk = member.chunkBase() + own;
        float byMeaning =
            embedded.get(chunk)
                ? scale * member.index().standing(own) * meaning[chunk]
                : PRESUMED * byWords[chunk];
        fused[chunk] = (1 - share) * byWords[chunk] + share * byMeaning;
      }
    }
    return new Scores(fused);
  }

  /** From 0 past the nearest to 1 at the first, since each model has a range of its own. */
  private static float[] scaled(Scores cosines, float least) {
    int[] nearest = cosines.best(NEAREST + 1);
    float floor =
        Math.max(least, nearest.length > NEAREST ? cosines.values()[nearest[NEAREST]] : 0);
    float top = Math.max(RELATED, cosines.highest());
    float[] scaled = new float[cosines.values().length];
    for (int chunk : nearest) {
      if (cosines.values()[chunk] > floor) {
        scaled[chunk] = (cosines.values()[chunk] - floor) / (top - floor);
      }
    }
    return scaled;
  }

  /** A word or two name a thing, as do a few around an identifier. More of them describe one. */
  private static boolean isName(Query query, LexicalRanking words) {
    return length(query) <= (namesIdentifier(query, words) ? 4 : 2);
  }

  private static long length(Query query) {
    long unspaced = query.text().codePoints().filter(Tokenizer::isUnspaced).count();
    return 1 + query.text().chars().filter(Character::isWhitespace).count() + unspaced / 2;
  }

  /** A compound, an operator or a word with humps, which some chunk has as it was typed. */
  private static boolean namesIdentifier(Query query, LexicalRanking words) {
    Token whole = null;
    for (Token token : query.words()) {
      whole = whole == null || token.start() >= whole.end() ? token : whole;
      if (token.kind() != Token.Kind.WORD
          && !Tokenizer.isUnspaced(token.form().codePointAt(0))
          && words.weights().containsKey(whole.form())) {
        return true;
      }
    }
    return false;
  }
}
