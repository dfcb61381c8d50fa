package dev.blz.library.words;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Finds given forms in a text, and skips tokenizing the words that cannot contain one. */
public final class WordFinder {
  private static final int ASCII = 128;

  /** Has a bit set for each pair of characters with which a wanted form starts. */
  private final BitSet firstBigrams = new BitSet(ASCII * ASCII);

  private final Set<String> forms;

  public WordFinder(Set<String> forms) {
    this.forms = forms;
    for (String form : forms) {
      int row = form.charAt(0) % ASCII * ASCII;
      if (form.length() == 1) {
        firstBigrams.set(row, row + ASCII);
      } else {
        firstBigrams.set(row + form.charAt(1) % ASCII);
      }
    }
  }

  /** Returns the tokens with a wanted form, in order. They have offsets, but no positions. */
  public List<Token> find(char[] text) {
    List<Token> found = new ArrayList<>();
    for (int start = 0; start < text.length; start++) {
      boolean candidate = false;
      int end = start;
      for (; end < text.length && text[end] > ' '; end++) {
        char c = text[end];
        // Most letters are within a word, where no token starts.
        boolean inWord =
            c >= 'a' && c <= 'z' && end > start && text[end - 1] >= 'a' && text[end - 1] <= 'z';
        candidate =
            candidate || (!inWord && mayStartForm(c, end + 1 < text.length ? text[end + 1] : ' '));
      }
      if (candidate) {
        addWanted(new String(text, start, end - start), start, found);
      }
      start = end;
    }
    return found;
  }

  private boolean mayStartForm(char first, char second) {
    return first >= ASCII
        || second >= ASCII
        || firstBigrams.get(lower(first) * ASCII + lower(second));
  }

  private static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
  }

  private void addWanted(String word, int offset, List<Token> found) {
    Tokenizer.scan(
        word,
        token -> {
          if (forms.contains(token.form())) {
            found.add(
                new Token(
                    token.form(), token.kind(), 0, offset + token.start(), offset + token.end()));
          }
        });
  }
}
