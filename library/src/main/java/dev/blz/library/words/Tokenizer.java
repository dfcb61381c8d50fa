package dev.blz.library.words;

import dev.blz.library.words.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Splits text into tokens in order of position. An identifier yields itself and its words. */
public final class Tokenizer {
  private static final int MAX_TOKEN_LENGTH = 80;
  private static final int MAX_SYMBOL_LENGTH = 4;
  private static final String SYMBOLS = "!#$%&*+-./:<=>?@\\^|~";
  private static final String PUNCTUATION = "!-./:?";
  private static final String SIGILS = "-@$\\#%.";

  private final String text;
  private final char[] characters;
  private final Consumer<Token> tokens;
  private int position;

  private Tokenizer(String text, Consumer<Token> tokens) {
    this.text = text;
    characters = text.toCharArray();
    this.tokens = tokens;
  }

  public static void scan(String text, Consumer<Token> tokens) {
    Tokenizer tokenizer = new Tokenizer(text, tokens);
    int at = 0;
    while (at < text.length()) {
      at = tokenizer.read(at);
    }
  }

  public static List<Token> tokens(String text) {
    List<Token> tokens = new ArrayList<>();
    scan(text, tokens::add);
    return tokens;
  }

  /** Whether a character is of a script that is written without spaces between words. */
  public static boolean isUnspaced(int c) {
    if (c < 0xE00) {
      return false;
    }
    return switch (Character.UnicodeScript.of(c)) {
      case HAN, HIRAGANA, KATAKANA, HANGUL, THAI, LAO, KHMER, MYANMAR -> true;
      default -> c == 'ー' || c == 'ｰ';
    };
  }

  private int read(int at) {
    int plainEnd = plainWordEnd(at);
    if (plainEnd > at) {
      tokens.accept(new Token(text.substring(at, plainEnd), Kind.WORD, position++, at, plainEnd));
      return plainEnd + 1;
    }
    int c = text.codePointAt(at);
    if (c == ' ') {
      return at + 1;
    }
    if (isWordChar(at) || c == '_') {
      return readIdentifier(at, at);
    }
    if (isUnspaced(c)) {
      return readCharacter(at);
    }
    if (SYMBOLS.indexOf(c) >= 0) {
      return readSymbol(at);
    }
    int end = at + Character.charCount(c);
    if (Character.getType(c) == Character.MATH_SYMBOL) {
      emit(at, end, Kind.SYMBOL);
    }
    return end;
  }

  /** The fast path for most text: a lower-case word before a space or a comma. */
  private int plainWordEnd(int start) {
    int limit = Math.min(characters.length, start + MAX_TOKEN_LENGTH);
    int end = start;
    while (end < limit && characters[end] >= 'a' && characters[end] <= 'z') {
      end++;
    }
    return charAt(end) == ' ' || charAt(end) == ',' ? end : start;
  }

  private int readCharacter(int start) {
    int end = characterEnd(start);
    if (end < text.length() && isUnspaced(text.codePointAt(end))) {
      emit(start, characterEnd(end), Kind.COMPOUND);
    }
    emit(start, end, Kind.WORD);
    position++;
    return end;
  }

  /** Includes what normalization joins to a character: voicing marks, and Korean jamo. */
  private int characterEnd(int start) {
    int end = text.offsetByCodePoints(start, 1);
    while ("\u3099\u309Aﾞﾟ".indexOf(charAt(end)) >= 0
        || (charAt(end) >= 0x1160 && charAt(end) <= 0x11FF)) {
      end++;
    }
    return end;
  }

  private int readSymbol(int start) {
    int end = start;
    while (SYMBOLS.indexOf(charAt(end)) >= 0) {
      end++;
    }
    boolean wordBefore =
        start > 0 && (isWordChar(start - 1) || ")]>\"'".indexOf(charAt(start - 1)) >= 0);
    boolean sigil =
        end - start == 1
            ? SIGILS.indexOf(charAt(start)) >= 0
            : end - start == 2 && text.startsWith("--", start);
    if (sigil && !wordBefore && isWordChar(end)) {
      return readIdentifier(start, end);
    }
    boolean punctuation =
        end - start == 1
            && PUNCTUATION.indexOf(charAt(start)) >= 0
            && (wordBefore || isWordChar(end));
    if (!punctuation && end - start <= MAX_SYMBOL_LENGTH) {
      emit(start, end, Kind.SYMBOL);
    }
    return end;
  }

  /** Reads names joined by dots or colons, each of words joined by underscores or hyphens. */
  private int readIdentifier(int sigil, int start) {
    int end = nameEnd(start);
    int firstEnd = end;
    for (int next = skipSeparator(end); next > end; next = skipSeparator(end)) {
      end = nameEnd(next);
    }
    int suffixed = suffixEnd(end);
    if (sigil < start || end > firstEnd || suffixed > end) {
      emit(sigil, suffixed, Kind.COMPOUND);
    }
    if (end > firstEnd && startsVersion(start)) {
      emit(start + 1, end, Kind.COMPOUND);
    }
    for (int name = start; name < end; ) {
      int nameEnd = nameEnd(name);
      readName(name, nameEnd);
      name = skipSeparator(nameEnd);
    }
    return suffixed;
  }

  /** A version is found with or without its "v". */
  private boolean startsVersion(int at) {
    return (charAt(at) == 'v' || charAt(at) == 'V') && Character.isDigit(charAt(at + 1));
  }

  private int skipSeparator(int at) {
    int next = text.startsWith("::", at) ? at + 2 : charAt(at) == '.' ? at + 1 : at;
    return isWordChar(next) || charAt(next) == '_' ? next : at;
  }

  private int suffixEnd(int at) {
    int end = text.startsWith("++", at) ? at + 2 : charAt(at) == '#' ? at + 1 : at;
    return Character.isLetter(charAt(end)) ? at : end;
  }

  private int nameEnd(int start) {
    int end = start;
    while (isWordChar(end) || charAt(end) == '_' || (charAt(end) == '-' && isWordChar(end + 1))) {
      end++;
    }
    return end;
  }

  private void readName(int start, int end) {
    for (int word = start; word < end; word++) {
      int wordEnd = word;
      while (wordEnd < end && isWordChar(wordEnd)) {
        wordEnd++;
      }
      if (word == start && wordEnd < end) {
        emit(start, end, Kind.COMPOUND);
      }
      if (wordEnd > word) {
        emit(word, wordEnd, Kind.WORD);
        readSubwords(word, wordEnd);
        position++;
      }
      word = wordEnd;
    }
  }

  private void readSubwords(int start, int end) {
    if (startsVersion(start) && charAt(end) == '.') {
      emit(start + 1, end, Kind.SUBWORD);
    }
    int subword = start;
    for (int at = start + 1; at < end; at++) {
      if ((characters[at] < 'a' || characters[at] > 'z')
          && Character.isUpperCase(characters[at])
          && (!Character.isUpperCase(text.charAt(at - 1)) || startsWordAfterAcronym(at, end))) {
        emit(subword, at, Kind.SUBWORD);
        subword = at;
      }
    }
    if (subword > start) {
      emit(subword, end, Kind.SUBWORD);
    }
  }

  /** True at the S of {@code HTTPServer}, but not at the L of {@code URLs}. */
  private boolean startsWordAfterAcronym(int at, int end) {
    return at + 2 < end && Character.isLowerCase(text.charAt(at + 1));
  }

  private char charAt(int at) {
    return at < characters.length ? characters[at] : ' ';
  }

  private boolean isWordChar(int at) {
    char c = charAt(at);
    if (c < 128) {
      return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    }
    int type = Character.getType(c);
    return (Character.isLetterOrDigit(c)
            || type == Character.NON_SPACING_MARK
            || type == Character.COMBINING_SPACING_MARK
            || Folding.isInvisible(c))
        && !isUnspaced(c);
  }

  private void emit(int start, int end, Kind kind) {
    if (end - start <= MAX_TOKEN_LENGTH) {
      String form = Folding.fold(text.substring(start, end));
      if (!form.isEmpty()) {
        tokens.accept(new Token(form, kind, position, start, end));
      }
    }
  }
}
