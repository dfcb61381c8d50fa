package dev.blz.activities.fetch;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.Headers;
import okhttp3.HttpUrl;

/**
 * The credentials and trust that the user gave one job. It is stored as JSON and sent by RPC.
 *
 * @param headers each as {@code K: V}; they are sent only to the origin of the typed URL
 * @param trustTypedHost whether the typed host may have a private address; no other host ever may
 */
public record SiteAccess(String typedUrl, List<String> headers, boolean trustTypedHost) {
  private static final Pattern HEADER =
      Pattern.compile("([-!#$%&'*+.^_`|~\\w]+)[ \\t]*:([\\t\\P{Cc}]*)");

  /** Rejects a malformed header, without putting its value in the message. */
  public SiteAccess {
    headers = List.copyOf(headers);
    parse(headers);
  }

  /** For a URL that the user typed, without headers. */
  public static SiteAccess to(String typedUrl) {
    return new SiteAccess(typedUrl, List.of(), true);
  }

  /** The user's headers for the typed origin or its HTTPS upgrade; none for any other URL. */
  public Headers headersFor(HttpUrl url) {
    HttpUrl typed = HttpUrl.parse(typedUrl);
    return typed != null && isSameOriginOrItsUpgrade(typed, url) ? parse(headers) : Headers.of();
  }

  /** Whether the host may have a private address. A server on localhost often gives its number. */
  boolean trusts(String host) {
    HttpUrl typed = HttpUrl.parse(typedUrl);
    return trustTypedHost
        && typed != null
        && (typed.host().equals(host)
            || (typed.host().equals("localhost") && List.of("127.0.0.1", "::1").contains(host)));
  }

  private static boolean isSameOriginOrItsUpgrade(HttpUrl typed, HttpUrl url) {
    boolean same = typed.isHttps() == url.isHttps() && typed.port() == url.port();
    boolean upgrade = !typed.isHttps() && typed.port() == 80 && url.isHttps() && url.port() == 443;
    return typed.host().equals(url.host()) && (same || upgrade);
  }

  private static Headers parse(List<String> lines) {
    Headers.Builder parsed = new Headers.Builder();
    for (int i = 0; i < lines.size(); i++) {
      Matcher header = HEADER.matcher(lines.get(i).strip());
      if (!header.matches()) {
        throw new BlzException(
            ErrorCode.USAGE,
            "Header " + (i + 1) + " is not a name, a colon and a value on one line.",
            "Write it as --header 'Authorization: Bearer TOKEN'.");
      }
      parsed.addUnsafeNonAscii(header.group(1), header.group(2).strip());
    }
    return parsed.build();
  }

  @Override
  public String toString() {
    return "SiteAccess[" + typedUrl + ", " + headers.size() + " headers]";
  }
}
