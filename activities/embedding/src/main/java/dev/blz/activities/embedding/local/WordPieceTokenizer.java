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
  /** The ranges that BERT takes for Chinese characters, each as its first and last. */
  private static final int[] IDEOGRAPHS = {
    0x3400, 0x4DBF, 0x4E00, 0x9FFF, 0xF900, 0xFAFF, 0x20000, 0x2A6DF, 0x2A700, 0x2B81F, 0x2B920,
    0x2CEAF, 0x2F800, 0x2FA1F
  };

  private final Map<String, Integer> vocabulary = new HashMap<>();
  private final String continuation;
  private final int longestWord;
  private final boolean lowerCase;
  private final boolean stripAccents;
  private final boolean splitIdeographs;
  private final int unknown;
  private final int start;
  private final int end;

  /** Throws {@link IOException} for a file that describes anything else. */
  WordPieceTokenizer(byte[] tokenizerJson) throws IOException {
    JsonNode root = Json.MAPPER.readTree(tokenizerJson);
    JsonNode model = root.path("model");
    JsonNode normalizer = root.path("normalizer");
    if (!model.path("type").asText("WordPiece").equals("WordPiece")
        || !root.at("/pre_tokenizer/type").asText().equals("BertPreTokenizer")) {
      throw new IOException("its tokenizer is not BERT's WordPiece");
    }
    model.path("vocab").forEachEntry((piece, id) -> vocabulary.put(piece, id.asInt()));
    continuation = model.path("continuing_subword_prefix").asText("##");
    longestWord = model.path("max_input_chars_per_word").asInt(100);
    lowerCase = normalizer.path("lowercase").asBoolean();
    stripAccents = normalizer.path("strip_accents").asBoolean(lowerCase);
    splitIdeographs = normalizer.path("handle_chinese_chars").asBoolean();
    unknown = special(model.path("unk_token").asText());
    start = special(vocabulary.containsKey("<s>") ? "<s>" : "[CLS]");
    end = special(vocabulary.containsKey("<s>") ? "</s>" : "[SEP]");
  }

  private int special(String token) throws IOException {
    return Optional.ofNullable(vocabulary.get(token))
        .orElseThrow(() -> new IOException("its vocabulary lacks " + token));
  }

  /** At most that many ids, those that open and close a text included. */
  long[] encode(String text, int most) {
    LongStream pieces = words(text).stream().flatMapToLong(this::pieces).limit(most - 2L);
    return LongStream.concat(LongStream.concat(LongStream.of(start), pieces), LongStream.of(end))
        .toArray();
  }

  private List<String> words(String text) {
    String letters = stripAccents ? Normalizer.normalize(text, Normalizer.Form.NFD) : text;
    StringBuilder spaced = new StringBuilder();
    for (int point : letters.codePoints().toArray()) {
      if (point == '\t' || point == '\n' || point == '\r' || Character.isSpaceChar(point)) {
        spaced.append(' ');
      } else if (isPunctuation(point) || (splitIdeographs && isIdeograph(point))) {
        spaced.append(' ').appendCodePoint(point).append(' ');
      } else if (!isDropped(point)) {
        spaced.appendCodePoint(lowerCase ? Character.toLowerCase(point) : point);
      }
    }
    return Stream.of(spaced.toString().split(" ")).filter(word -> !word.isEmpty()).toList();
  }

  /** The longest known piece first; a word that cannot be spelled so is unknown as a whole. */
  private LongStream pieces(String word) {
    if (word.codePointCount(0, word.length()) > longestWord) {
      return LongStream.of(unknown);
    }
    LongStream.Builder pieces = LongStream.builder();
    int from = 0;
    int to = word.length();
    while (from < to) {
      Integer id = vocabulary.get((from == 0 ? "" : continuation) + word.substring(from, to));
      if (id == null) {
        to--;
      } else {
        pieces.add(id);
        from = to;
        to = word.length();
      }
    }
    return from == word.length() ? pieces.build() : LongStream.of(unknown);
  }

  private boolean isDropped(int point) {
    return switch (Character.getType(point)) {
      case Character.CONTROL, Character.FORMAT, Character.PRIVATE_USE, Character.SURROGATE -> true;
      case Character.NON_SPACING_MARK -> stripAccents;
      default -> point == 0xFFFD;
    };
  }

  private static boolean isPunctuation(int point) {
    return switch (Character.getType(point)) {
      case Character.CONNECTOR_PUNCTUATION,
          Character.DASH_PUNCTUATION,
          Character.START_PUNCTUATION,
          Character.END_PUNCTUATION,
          Character.INITIAL_QUOTE_PUNCTUATION,
          Character.FINAL_QUOTE_PUNCTUATION,
          Character.OTHER_PUNCTUATION ->
          true;
      default -> point > ' ' && point <= '~' && !Character.isLetterOrDigit(point);
    };
  }

  private static boolean isIdeograph(int point) {
    for (int at = 0; at < IDEOGRAPHS.length && point >= IDEOGRAPHS[at]; at += 2) {
      if (point <= IDEOGRAPHS[at + 1]) {
        return true;
      }
    }
    return false;
  }
}
