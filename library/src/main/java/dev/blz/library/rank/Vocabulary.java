package dev.blz.library.rank;

import dev.blz.library.index.IndexField;
import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Token;
import dev.blz.library.words.Tokenizer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Says which words the sources of a query have. */
public record Vocabulary(SourceCollection collection) {
  private static final List<IndexField> FIELDS =
      List.of(IndexField.HEADING, IndexField.PROSE, IndexField.CODE, IndexField.URL);

  /** Whether some chunk has the folded word in any of its forms. */
  public boolean has(String form) {
    return !formsOf(Stemmer.stem(form) + " ", any -> true).isEmpty();
  }

  /**
   * Whether a word after a hyphen is a command-line flag, as in {@code rm -rf}, and no exclusion.
   * It is if the sources have that flag, or have no such word to exclude.
   */
  public boolean isFlag(String word) {
    List<Token> flag = Tokenizer.tokens("-" + word);
    return flag.isEmpty()
        || has(flag.get(0).form())
        || flag.stream().anyMatch(token -> token.kind() == Token.Kind.WORD && !has(token.form()));
  }

  /** Returns the wanted forms whose stem starts with a prefix, each with its number of chunks. */
  Map<String, Integer> formsOf(String prefix, Predicate<String> wanted) {
    Map<String, Integer> chunks = new HashMap<>();
    BiConsumer<String, Integer> addCount = (form, count) -> chunks.merge(form, count, Integer::sum);
    try {
      for (SourceCollection.Member member : collection.members()) {
        for (IndexField field : FIELDS) {
          member.postings().forms(field, prefix, wanted, addCount);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    chunks.values().removeIf(count -> count == 0);
    return chunks;
  }
}
