package dev.blz.activities.convert.html.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Optional;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * Restores what Cloudflare's email obfuscation has hidden, which includes anything like {@code
 * package@1.2.3}. Its key changes with every response, so the page would also seem to change.
 */
final class ProtectedEmails {
  private static final String PATH = "/cdn-cgi/l/email-protection";

  private ProtectedEmails() {}

  static boolean mayBeIn(String html) {
    return html.contains(PATH) || html.contains("data-cfemail");
  }

  static void reveal(Document document) {
    for (Element hidden : document.getElementsByAttribute("data-cfemail")) {
      decode(hidden.attr("data-cfemail"))
          .ifPresent(text -> hidden.tagName("span").clearAttributes().text(text));
    }
    for (Element link : document.getElementsByAttributeValueContaining("href", PATH)) {
      String href = link.attr("href");
      String address = decode(href.substring(href.indexOf('#') + 1)).orElse("");
      link.attr("href", address.isEmpty() ? "" : "mailto:" + address);
    }
  }

  /** The first byte is the key, with which each of the others is XORed. */
  private static Optional<String> decode(String hex) {
    if (hex.length() < 4 || hex.length() % 2 != 0 || !hex.chars().allMatch(HexFormat::isHexDigit)) {
      return Optional.empty();
    }
    byte[] bytes = HexFormat.of().parseHex(hex);
    for (int i = 1; i < bytes.length; i++) {
      bytes[i] ^= bytes[0];
    }
    return Optional.of(new String(bytes, 1, bytes.length - 1, UTF_8));
  }
}
