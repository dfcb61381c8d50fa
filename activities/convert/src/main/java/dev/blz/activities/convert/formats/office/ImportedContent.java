package dev.blz.activities.convert.formats.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.blz.activities.web.TextDecoder;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/**
 * Reads the HTML or text that a program has put into a .docx as an {@code altChunk}, which Word
 * only converts when it opens the file.
 */
final class ImportedContent {
  private static final Pattern BOUNDARY = Pattern.compile("(?i)boundary=\"?([^\"\\r\\n;]++)");
  private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([\\w.:-]++)");
  private static final Pattern QUOTED_BYTE = Pattern.compile("=(?:(\\p{XDigit}{2})|\\h*+\\r?\\n)");

  private ImportedContent() {}

  /** Returns nothing for another format, such as RTF. */
  static Optional<Element> read(String mediaType, byte[] bytes) {
    if (mediaType.contains("html")) {
      return Optional.of(ofHtml(TextDecoder.decode(bytes, null, true)));
    }
    if (mediaType.equals("text/plain")) {
      Element text = new Element("div");
      TextDecoder.decode(bytes, null, false)
          .lines()
          .forEach(line -> text.appendElement("p").text(line));
      return Optional.of(text);
    }
    return mediaType.matches("message/rfc822|multipart/related|.*mimearchive")
        ? htmlOfWebArchive(new String(bytes, ISO_8859_1)).map(ImportedContent::ofHtml)
        : Optional.empty();
  }

  private static Element ofHtml(String html) {
    Element body = Jsoup.parse(html).body();
    body.select("script, style, img").remove();
    return new Element("div").appendChildren(body.childNodes());
  }

  /** A web archive is a MIME message whose first HTML part is the page (RFC 2557). */
  private static Optional<String> htmlOfWebArchive(String message) {
    Matcher boundary = BOUNDARY.matcher(message);
    String[] parts =
        boundary.find()
            ? message.split(Pattern.quote("--" + boundary.group(1)), -1)
            : new String[] {message};
    for (String part : parts) {
      String[] headersAndBody = part.split("\\r?\\n\\r?\\n", 2);
      String headers = headersAndBody[0];
      if (headersAndBody.length == 2 && headers.matches("(?is).*content-type:\\s*+text/html.*")) {
        Matcher charset = CHARSET.matcher(headers);
        return Optional.of(
            TextDecoder.decode(
                bytesOf(headers, headersAndBody[1]),
                charset.find() ? charset.group(1) : null,
                true));
      }
    }
    return Optional.empty();
  }

  private static byte[] bytesOf(String headers, String body) {
    if (headers.matches("(?is).*encoding:\\s*+base64.*")) {
      return Base64.getMimeDecoder().decode(body);
    }
    String bytes =
        headers.matches("(?is).*encoding:\\s*+quoted-printable.*")
            ? QUOTED_BYTE
                .matcher(body)
                .replaceAll(
                    found ->
                        found.group(1) == null
                            ? ""
                            : Matcher.quoteReplacement(
                                Character.toString(HexFormat.fromHexDigits(found.group(1)))))
            : body;
    return bytes.getBytes(ISO_8859_1);
  }
}
