package dev.blz.activities.web;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Removes the visitor's id that a server puts in its URLs for as long as it gets no cookie. */
public final class SessionIds {
  private static final Pattern IN_PATH =
      Pattern.compile(
          "(?i);(?:jsessionid|phpsessid|sessionid|sid)=[^/;?#]*+|/\\((?:[A-Z]\\(\\w++\\))++\\)(?=/)");

  /** A short name such as {@code sid} may name a page too, so its value must look random. */
  private static final Pattern PARAMETER =
      Pattern.compile(
          "(?i)(?:phpsessid|jsessionid|aspsessionid\\w*+|cfid|cftoken|oscsid|zenid|__cf_chl\\w*+)=.*"
              + "|(?:sid|sess|sessid|session|session_?id)=(?=.*\\d)[\\w-]{24,}+");

  private SessionIds() {}

  public static String strip(String url) {
    if (url.indexOf('=') < 0 && !url.contains("/(")) {
      return url;
    }
    int hash = url.indexOf('#');
    String[] parts = (hash < 0 ? url : url.substring(0, hash)).split("\\?", 2);
    String query =
        parts.length < 2
            ? ""
            : Stream.of(parts[1].split("&", -1))
                .filter(parameter -> !isParameter(parameter))
                .collect(Collectors.joining("&"));
    return IN_PATH.matcher(parts[0]).replaceAll("")
        + (query.isEmpty() ? "" : "?" + query)
        + (hash < 0 ? "" : url.substring(hash));
  }

  static boolean isParameter(String parameter) {
    return PARAMETER.matcher(parameter).matches();
  }

  static String stripFromSegment(String segment) {
    return segment.indexOf('=') < 0 && !segment.startsWith("(")
        ? segment
        : IN_PATH.matcher("/" + segment + "/").replaceAll("").replaceAll("^/|/$", "");
  }
}
