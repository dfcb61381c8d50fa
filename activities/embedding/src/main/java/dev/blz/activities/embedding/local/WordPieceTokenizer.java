package dev.blz.activities.embedding.local;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.library.disk.Json;
import java.io.IOException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** BERT's tokenizer, as a {@code tokenizer.json} describes it. Thread-safe. */
final class WordPieceTokenizer {
  /** The code points that BERT treats as Chinese characters, as pairs of first and last. */
  private static final int[] IDEOGRAPHS = {
    0x3400, 0x4DBF, 0x4E00, 0x9FFF, 0xF900, 0xFAFF, 0x20000, 0x2A6DF, 0x2A700, 0x2B81F, 0x2B920,
    0x2CEAF, 0x2F800, 0x2FA1F
  };

  private final Map<String, Integer> vocabulary = new HashMap<>();
  private final String subwordPrefix;
  private final int maxWordLength;
  private final boolean lowerCase;
  private final boolean stripAccents;
  private final boolean splitIdeographs;
  private final int unknownId;
  private final int startId;
  private final int endId;

  /** Throws {@link IOException} if the file describes another kind of tokenizer. */
  WordPieceTokenizer(byte[] tokenizerJson) throws IOException {
    JsonNode root = Json.MAPPER.readTree(tokenizerJson);
    JsonNode model = root.path("model");
    JsonNode normalizer = root.path("normalizer");
    if (!model.path("type").asText("WordPiece").equals("WordPiece")
        || !root.at("/pre_tokenizer/type").asText().equals("BertPreTokenizer")) {
      throw new IOException("its tokenizer is not BERT's WordPiece");
    }
    model.path("vocab").forEachEntry((piece, id) -> vocabulary.put(piece, id.asInt()));
    subwordPrefix = model.path("continuing_subword_prefix").asText("##");
    maxWordLength = model.path("max_input_chars_per_word").asInt(100);
    lowerCase = normalizer.path("lowercase").asBoolean();
    stripAccents = normalizer.path("strip_accents").asBoolean(lowerCase);
    splitIdeographs = normalizer.path("handle_chinese_chars").asBoolean();
    unknownId = specialTokenId(model.path("unk_token").asText());
    startId = specialTokenId(vocabulary.containsKey("<s>") ? "<s>" : "[CLS]");
    endId = specialTokenId(vocabulary.containsKey("<s>") ? "</s>" : "[SEP]");
  }

  private int specialTokenId(String token) throws IOException {
    return Optional.ofNullable(vocabulary.get(token))
        .orElseThrow(() -> new IOException("its vocabulary lacks " + token));
  }

  /** Returns at most {@code maxTokens} ids, including the start and end tokens. */
  long[] encode(String text, int maxTokens) {
    LongStream pieces = words(text).stream().flatMapToLong(this::pieces).limit(maxTokens - 2L);
    return LongStream.concat(
            LongStream.concat(LongStream.of(startId), pieces), LongStream.of(endId))
        .toArray();
  }

  private List<String> words(String text) {
    String letters = stripAccents ? Normalizer.normalize(text, Normalizer.Form.NFD) : text;
    StringBuilder spaced = new StringBuilder();
    for (int codePoint : letters.codePoints().toArray()) {
      if (codePoint == '\t'
          || codePoint == '\n'
          || codePoint == '\r'
          || Character.isSpaceChar(codePoint)) {
        spaced.append(' ');
      } else if (isPunctuation(codePoint) || (splitIdeographs && isIdeograph(codePoint))) {
        spaced.append(' ').appendCodePoint(codePoint).append(' ');
      } else if (!isDropped(codePoint)) {
        spaced.appendCodePoint(lowerCase ? Character.toLowerCase(codePoint) : codePoint);
      }
    }
    return Stream.of(spaced.toString().split(" ")).filter(word -> !word.isEmpty()).toList();
  }

  /** Takes the longest known piece first. A word that cannot be split is one unknown token. */
  private LongStream pieces(String word) {
    if (word.codePointCount(0, word.length()) > maxWordLength) {
      return LongStream.of(unknownId);
    }
    LongStream.Builder pieces = LongStream.builder();
    int from = 0;
    int to = word.length();
    while (from < to) {
      Integer id = vocabulary.get((from == 0 ? "" : subwordPrefix) + word.substring(from, to));
      if (id == null) {
        to--;
      } else {
        pieces.add(id);
        from = to;
        to = word.length();
      }
    }
    return from == word.length() ? pieces.build() : LongStream.of(unknownId);
  }

  private boolean isDropped(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL, Character.FORMAT, Character.PRIVATE_USE, Character.SURROGATE -> true;
      case Character.NON_SPACING_MARK -> stripAccents;
      default -> codePoint == 0xFFFD;
    };
  }

  private static boolean isPunctuation(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONNECTOR_PUNCTUATION,
          Character.DASH_PUNCTUATION,
          Character.START_PUNCTUATION,
          Character.END_PUNCTUATION,
          Character.INITIAL_QUOTE_PUNCTUATION,
          Character.FINAL_QUOTE_PUNCTUATION,
          Character.OTHER_PUNCTUATION ->
          true;
      default -> codePoint > ' ' && codePoint <= '~' && !Character.isLetterOrDigit(codePoint);
    };
  }

  private static boolean isIdeograph(int codePoint) {
    for (int i = 0; i < IDEOGRAPHS.length && codePoint >= IDEOGRAPHS[i]; i += 2) {
      if (codePoint <= IDEOGRAPHS[i + 1]) {
        return true;
      }
    }
    return false;
  }
}
