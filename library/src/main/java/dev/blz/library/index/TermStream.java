package dev.blz.library.index;

import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Token;
import dev.blz.library.words.Tokenizer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/**
 * Feeds texts to Lucene as terms, a slice at a time, since one code block can be many megabytes.
 */
final class TermStream extends TokenStream {
  private static final int SLICE = 1 << 16;

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final Stemmer stemmer;
  private final Deque<String> texts = new ArrayDeque<>();
  private final Deque<Token> tokens = new ArrayDeque<>();
  private int position;

  TermStream(Stemmer stemmer) {
    this.stemmer = stemmer;
  }

  void add(String text) {
    for (int start = 0; start < text.length(); start += SLICE) {
      texts.add(text.substring(start, Math.min(text.length(), start + SLICE)));
    }
  }

  boolean isEmpty() {
    return texts.isEmpty();
  }

  @Override
  public boolean incrementToken() {
    while (tokens.isEmpty()) {
      if (texts.isEmpty()) {
        return false;
      }
      Tokenizer.scan(texts.remove(), tokens::add);
      position = -1;
    }
    Token token = tokens.remove();
    term.setEmpty().append(stemmer.stem(token.form())).append(' ').append(token.form());
    increment.setPositionIncrement(token.position() - position);
    position = token.position();
    return true;
  }
}
