package dev.blz.activities.fetch;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Recognises the URLs that end a session, without mistaking a page about signing out for one. */
public final class SignOutUrls {
  /** What a request for such a URL gives when it would carry the user's headers. */
  public static final FetchFailure REFUSAL =
      FetchFailure.permanent("not requested, since it could end the session of --header");

  private static final String SIGN_OUT =
      "(?:log|sign)[-_]?(?:out|off)|end[-_]?session|abmelden|d[eé]connexion|cerrar[-_]?sesi[oó]n";
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(?:[a-z]+:)?(?:(?:do|user|account|oidc|sso|saml|wp)[-_]?)?(?:"
              + SIGN_OUT
              + ")(?:\\.\\w{1,6})?(?:;.*)?");
  private static final Pattern ACTION_PARAMETER =
      Pattern.compile("(?i)action|act|a|do|cmd|op|mode|task|title|route|page|q|r");
  private static final Pattern DOCS_FOLDER =
      Pattern.compile("(?i)docs?|documentation|reference|guides?|manual|tutorials?|learn");
  private static final Pattern ACCOUNT_FOLDER =
      Pattern.compile("(?i)_?auth|accounts?|users?|sessions?|sso|saml|oauth2?");
  private static final Pattern DOCUMENT = Pattern.compile("(?i).*\\.(?:html?|mdx?)");

  private SignOutUrls() {}

  static boolean matches(HttpUrl url) {
    List<String> names = url.pathSegments().stream().filter(name -> !name.isEmpty()).toList();
    return IntStream.range(0, url.querySize())
            .anyMatch(at -> isAction(url.queryParameterName(at), url.queryParameterValue(at)))
        || IntStream.range(0, names.size())
            .anyMatch(at -> NAME.matcher(names.get(at)).matches() && !isPageOfDocs(names, at));
  }

  private static boolean isAction(String parameter, @Nullable String value) {
    return NAME.matcher(parameter).matches()
        || (value != null
            && ACTION_PARAMETER.matcher(parameter).matches()
            && NAME.matcher(value.replaceFirst(".*[/.]", "")).matches());
  }

  /**
   * An application that is mounted at {@code /docs/} has its own sign-out directly in that folder.
   */
  private static boolean isPageOfDocs(List<String> names, int at) {
    if (names.subList(0, at).stream().noneMatch(DOCS_FOLDER.asMatchPredicate())) {
      return false;
    }
    String parent = names.get(at - 1);
    return DOCUMENT.matcher(names.get(names.size() - 1)).matches()
        || !(DOCS_FOLDER.matcher(parent).matches() || ACCOUNT_FOLDER.matcher(parent).matches());
  }
}
