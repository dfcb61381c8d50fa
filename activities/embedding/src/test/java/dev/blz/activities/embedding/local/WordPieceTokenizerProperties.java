package dev.blz.activities.embedding.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.library.disk.Json;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WordPieceTokenizerProperties {
  private static final List<String> PIECES =
      List.of(
          "[UNK] [CLS] [SEP] cafe naive un una ##ffa ##f ##ble os path join x ok a bc 中 文 , . _ ( ) `"
              .split(" "));

  private final WordPieceTokenizer tokenizer = new WordPieceTokenizer(description("WordPiece"));

  WordPieceTokenizerProperties() throws IOException {}

  private static byte[] description(String type) {
    Map<String, Integer> vocabulary =
        PIECES.stream().collect(Collectors.toMap(piece -> piece, PIECES::indexOf));
    return Json.bytes(
        Map.of(
            "normalizer", Map.of("lowercase", true, "handle_chinese_chars", true),
            "pre_tokenizer", Map.of("type", "BertPreTokenizer"),
            "model", Map.of("type", type, "unk_token", "[UNK]", "vocab", vocabulary)));
  }

  private String pieces(String text, int maxTokens) {
    return Arrays.stream(tokenizer.encode(text, maxTokens))
        .mapToObj(id -> PIECES.get((int) id))
        .collect(Collectors.joining(" "));
  }

  /** The expected values come from Hugging Face's tokenizers package. */
  @Example
  void splitsTextAsTheReferenceDoes() {
    assertThat(pieces("Café, NAÏVE unaffable", 99))
        .isEqualTo("[CLS] cafe , naive una ##ffa ##ble [SEP]");
    assertThat(pieces("os.path_join(`x`)", 99)).isEqualTo("[CLS] os . path _ join ( ` x ` ) [SEP]");
    assertThat(pieces("中文ok", 99)).isEqualTo("[CLS] 中 文 ok [SEP]");
    assertThat(pieces("a\u00a0b\u200bc", 99)).isEqualTo("[CLS] a bc [SEP]");
    assertThat(pieces("🙂 ok", 99)).isEqualTo("[CLS] [UNK] ok [SEP]");
  }

  @Example
  void aWordThatCannotBeSpelledIsUnknownAsAWhole() {
    assertThat(pieces("unaffq ok", 99)).isEqualTo("[CLS] [UNK] ok [SEP]");
  }

  @Example
  void refusesAnotherKindOfTokenizer() {
    assertThatThrownBy(() -> new WordPieceTokenizer(description("Unigram")))
        .hasMessageContaining("WordPiece");
  }

  @Property(seed = "11", tries = 300)
  void anyTextIsCutToTheLimitAndStillClosed(
      @ForAll String text, @ForAll @IntRange(min = 2, max = 12) int maxTokens) {
    String truncated = pieces(text, maxTokens);

    assertThat(truncated.split(" ")).hasSizeLessThanOrEqualTo(maxTokens).endsWith("[SEP]");
    assertThat(pieces(text, 9999)).startsWith(truncated.substring(0, truncated.lastIndexOf(' ')));
  }
}
