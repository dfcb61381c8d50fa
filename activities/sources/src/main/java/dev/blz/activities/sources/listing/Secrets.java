package dev.blz.activities.sources.listing;

import dev.blz.library.page.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The private keys and credentials in a page, recognised by their content. A placeholder is none.
 */
record Secrets(Page page, List<Span> spans) {
  private static final String BLANK = "[secret left out]";

  /** A larger file is more than a holder of credentials. */
  private static final int MAX_CREDENTIALS_FILE_CHARS = 16_000;

  private static final int MAX_KEY_CHARS = 20_000;
  private static final Pattern PROSE =
      Pattern.compile("(?i).*\\.(mdx?|markdown|rst|adoc|html?|ipynb|pdf)");

  /** PEM (RFC 7468), OpenSSH and OpenPGP. */
  private static final String BEGIN =
      "-{4,5} ?BEGIN [A-Z0-9 ]{0,30}?PRIVATE KEY(?: BLOCK)? ?-{4,5}";

  /**
   * Between the first line and the base64 there may be headers, and the quoting of a string or a
   * comment.
   */
  private static final Pattern ARMOURED_KEY =
      Pattern.compile(
          BEGIN
              + "(?:\\\\{1,2}[rn]|[\\s\"'`+,#*>\\\\]|[A-Z][\\w-]{3,12}: [^\\n\\\\]{1,100}+){0,300}+(?=[A-Za-z0-9+/]{20})");

  private static final Pattern KEY_END = Pattern.compile("-{4,5} ?END |\\n```");
  private static final Pattern KEY_FILE =
      Pattern.compile("\\s*+(?:#.*+\\s*+)?(?:`{3,}+.*+\\s*+)?" + BEGIN);

  /** Each has a word that the text must hold, and the secret as its first group. */
  private static final Map<String, Pattern> CREDENTIALS =
      Map.of(
          "service_account",
              Pattern.compile(
                  "private_key\\W{1,9}"
                      + BEGIN
                      + "(?!\\\\nPRIVATE_KEY)((?:[A-Za-z0-9+/= ]|\\\\n){8,}+)-----END"),
          "authorized_user", Pattern.compile("refresh_token\\W{1,9}([\\w/.-]{20,}+)"),
          "aws_secret_access_key",
              Pattern.compile(
                  "aws_secret_access_key\\W{1,9}(?![\\w/+]*EXAMPLE)([A-Za-z0-9/+]{40})"),
          "kty", Pattern.compile("\"d\"\\s*+:\\s*+\"([\\w-]{40,}+)\""),
          "PuTTY-User-Key-File",
              Pattern.compile("Private-Lines: \\d++\\s++([A-Za-z0-9+/=\\s]+)Private-MAC"),
          "AGE-SECRET-KEY-1", Pattern.compile("AGE-SECRET-KEY-1([A-Z0-9]{58})"),
          // A PEM key in base64, as Kubernetes stores it.
          "LS0tLS1CRUdJTiB",
              Pattern.compile(
                  "(LS0tLS1CRUdJTiB(?:QUklWQVRF|SU0EgUFJJVkFURS|FQyBQUklWQVRF|PUEVOU1NI)[A-Za-z0-9+/=]{60,}+)"));

  /** The characters from {@code start} up to {@code end}. */
  record Span(int start, int end) {}

  static Secrets in(Page page) {
    String text = page.markdown();
    List<Span> spans = new ArrayList<>();
    Matcher key = ARMOURED_KEY.matcher(text.contains("PRIVATE KEY") ? text : "");
    while (key.find()) {
      Matcher end =
          KEY_END
              .matcher(text)
              .region(key.end(), Math.min(text.length(), key.end() + MAX_KEY_CHARS));
      Span body = new Span(key.end(), end.find() ? end.start() : end.regionEnd());
      if (!isAbridged(text.substring(body.start(), body.end()))) {
        spans.add(body);
      }
    }
    CREDENTIALS.forEach(
        (word, pattern) ->
            pattern
                .matcher(text.contains(word) ? text : "")
                .results()
                .forEach(found -> spans.add(new Span(found.start(1), found.end(1)))));
    if (!isProse(page) && KEY_FILE.matcher(text).lookingAt()) {
      spans.add(new Span(0, text.length()));
    }
    spans.sort(Comparator.comparingInt(Span::start));
    return new Secrets(page, spans);
  }

  /** Manuals show the start of a key and then three dots. */
  private static boolean isAbridged(String body) {
    int dots = Math.max(body.indexOf("..."), body.indexOf('…'));
    return dots >= 0 && dots < 200;
  }

  private static boolean isProse(Page page) {
    return PROSE.matcher(page.url()).matches();
  }

  boolean isEmpty() {
    return spans.isEmpty();
  }

  /**
   * Whether the file is there to hold the secrets, rather than a document in which one was pasted.
   */
  boolean makeUpTheFile() {
    String text = page.markdown();
    return isProse(page)
        ? KEY_FILE.matcher(text).lookingAt() && text.length() - spans.get(0).end() < 100
        : text.length() <= MAX_CREDENTIALS_FILE_CHARS;
  }

  /** Every line keeps its number, so anchors and citations stay right. */
  Page blankedOut() {
    String text = page.markdown();
    StringBuilder kept = new StringBuilder();
    int copied = 0;
    for (Span span : spans) {
      if (span.end() > copied) {
        int start = Math.max(copied, span.start());
        kept.append(text, copied, start)
            .append(BLANK)
            .append(text.substring(start, span.end()).replaceAll("[^\\n]++", ""));
        copied = span.end();
      }
    }
    return new Page(
        page.url(),
        page.title(),
        kept.append(text, copied, text.length()).toString(),
        page.anchors(),
        page.metadata());
  }
}
