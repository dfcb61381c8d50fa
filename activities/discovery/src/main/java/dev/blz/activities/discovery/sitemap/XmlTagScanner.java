package dev.blz.activities.discovery.sitemap;

import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Scans the tags of an XML file in constant memory. An XML parser would stop at the first bare
 * {@code &}, and real sitemaps are full of those. DTDs are ignored, so there are no external
 * entities.
 */
final class XmlTagScanner {
  private static final int MAX_TEXT_LENGTH = 8192;
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:amp|lt|gt|quot|apos|#\\d{1,7}|#x\\p{XDigit}{1,6});");

  private final Reader in;
  private final char[] buffer = new char[8192];
  private int position;
  private int end;

  XmlTagScanner(Reader in) {
    this.in = in;
  }

  /** The next tag, or null at the end of the file. */
  @Nullable Tag next() throws IOException {
    StringBuilder text = new StringBuilder();
    while (true) {
      text.append(unescape(readUntil("<"))).setLength(Math.min(text.length(), MAX_TEXT_LENGTH));
      if (consume("![CDATA[")) {
        text.append(readUntil("]]>"));
      } else if (consume("!--")) {
        readUntil("-->");
      } else if (!ensureBuffered(1)) {
        return null;
      } else {
        boolean closing = consume("/");
        String inside = readUntil(">");
        String textBefore = text.toString().replace('\u00A0', ' ').strip();
        return new Tag(nameIn(inside), closing, inside.endsWith("/"), textBefore);
      }
    }
  }

  private static String nameIn(String inside) {
    int length = 0;
    while (length < inside.length()
        && inside.charAt(length) > ' '
        && inside.charAt(length) != '/') {
      length++;
    }
    return inside.substring(0, length).toLowerCase(Locale.ROOT);
  }

  private static String unescape(String text) {
    return text.indexOf('&') < 0
        ? text
        : REFERENCE
            .matcher(text)
            .replaceAll(
                found -> Matcher.quoteReplacement(Parser.unescapeEntities(found.group(), true)));
  }

  /** Consumes the input through {@code delimiter}, and returns the text before it, truncated. */
  private String readUntil(String delimiter) throws IOException {
    StringBuilder text = new StringBuilder();
    while (ensureBuffered(1) && !(buffer[position] == delimiter.charAt(0) && consume(delimiter))) {
      if (text.length() < MAX_TEXT_LENGTH) {
        text.append(buffer[position]);
      }
      position++;
    }
    return text.toString();
  }

  private boolean consume(String expected) throws IOException {
    if (!ensureBuffered(expected.length())) {
      return false;
    }
    for (int i = 0; i < expected.length(); i++) {
      if (buffer[position + i] != expected.charAt(i)) {
        return false;
      }
    }
    position += expected.length();
    return true;
  }

  private boolean ensureBuffered(int count) throws IOException {
    while (end - position < count) {
      System.arraycopy(buffer, position, buffer, 0, end - position);
      end -= position;
      position = 0;
      int read = in.read(buffer, end, buffer.length - end);
      if (read < 0) {
        return false;
      }
      end += read;
    }
    return true;
  }

  /**
   * @param name in lower case, with any prefix
   * @param selfClosing whether it ends in a slash
   * @param textBefore the text since the previous tag, unescaped and trimmed
   */
  record Tag(String name, boolean closing, boolean selfClosing, String textBefore) {}
}
