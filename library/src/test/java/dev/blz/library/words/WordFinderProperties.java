package dev.blz.library.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.store.TextGenerators;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class WordFinderProperties {
  @Property(seed = "5", tries = 200)
  void findsJustWhatTokenizingEverythingFinds(
      @ForAll("markdown") String text, @ForAll("queries") String query) {
    Set<String> forms =
        Tokenizer.tokens(query).stream().map(Token::form).collect(Collectors.toSet());

    assertThat(
            new WordFinder(forms)
                .find(text.toCharArray()).stream().map(WordFinderProperties::describe))
        .containsExactlyElementsOf(
            Tokenizer.tokens(text).stream()
                .filter(token -> forms.contains(token.form()))
                .map(WordFinderProperties::describe)
                .toList());
  }

  private static String describe(Token token) {
    return token.form() + " " + token.start() + "-" + token.end();
  }

  @Provide
  Arbitrary<String> markdown() {
    return TextGenerators.markdown();
  }

  @Provide
  Arbitrary<String> queries() {
    return TextGenerators.queries();
  }
}
