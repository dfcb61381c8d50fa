package dev.blz.library.index;

import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Tokenizer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.ArrayUtil;

/** Buffers the terms of one field of one document and then feeds them to Lucene. It is reused. */
final class TermStream extends TokenStream {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private char[] characters = new char[0];
  private int[] ends = new int[1];
  private int[] positions = {-1};
  private int count;
  private int emitted;

  /** Adds a text, whose positions continue from those of the previous one. */
  void add(String text) {
    int base = length();
    Tokenizer.scan(text, token -> add(token.form(), base + token.position()));
  }

  private void add(String form, int position) {
    String stem = Stemmer.stem(form);
    int start = ends[count++];
    int end = start + stem.length() + 1 + form.length();
    if (end > characters.length || count == ends.length) {
      characters = ArrayUtil.grow(characters, end);
      ends = ArrayUtil.grow(ends, count + 1);
      positions = ArrayUtil.grow(positions, ends.length);
    }
    stem.getChars(0, stem.length(), characters, start);
    characters[start + stem.length()] = ' ';
    form.getChars(0, form.length(), characters, end - form.length());
    ends[count] = end;
    positions[count] = position;
  }

  int length() {
    return positions[count] + 1;
  }

  @Override
  public boolean incrementToken() {
    if (emitted == count) {
      return false;
    }
    term.copyBuffer(characters, ends[emitted], ends[emitted + 1] - ends[emitted]);
    increment.setPositionIncrement(positions[emitted + 1] - positions[emitted]);
    emitted++;
    return true;
  }

  @Override
  public void close() {
    count = 0;
    emitted = 0;
  }
}
