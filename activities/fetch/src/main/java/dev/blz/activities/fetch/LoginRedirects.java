package dev.blz.activities.fetch;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** Detects a redirect to a login form, without mistaking a page about logging in for one. */
final class LoginRedirects {
  private static final String LOGIN = "(?:log[-_]?[io]n|sign[-_]?in|sso|saml2?|authorize)";
  private static final Pattern LOGIN_WORD =
      Pattern.compile("(?i)(?<![a-z])" + LOGIN + "(?![a-z])|servicelogin");
  private static final Pattern AUTH_WORD =
      Pattern.compile("(?i)(?<![a-z])(o?auth|sessions?|password|authenticate)(?![a-z])");
  private static final Pattern LOGIN_PATH =
      Pattern.compile(
          "(?i)(/(accounts?|users?|o?auth2?|admin|sessions?|idp|cas|sso|saml)){0,3}/(wp-)?"
              + LOGIN
              + "(\\.(php|html?|aspx?|jsp|action))?/?|/sessions?/new/?");
  private static final Pattern RETURN_PARAMETER =
      Pattern.compile(
          "(?i).*(next|return|redir|continue|callback|destination|goto|back).*|rd|from|service|client_id|SAMLRequest");
  private static final Pattern PASSWORD_FIELD =
      Pattern.compile("(?i)<input\\s[^>]{0,500}?type\\s*=\\s*[\"']?password");
  private static final Pattern TITLE = Pattern.compile("(?i)<title[^>]{0,200}>([^<]{0,300})");

  private LoginRedirects() {}

  /** Whether the target's URL alone shows that it is a login. */
  static boolean isLoginRedirect(HttpUrl from, HttpUrl to) {
    String hostAndPath = to.host() + to.encodedPath();
    boolean hasLoginWord =
        LOGIN_WORD.matcher(hostAndPath).find() || AUTH_WORD.matcher(hostAndPath).find();
    boolean hasReturnParameter =
        to.queryParameterNames().stream()
            .filter(RETURN_PARAMETER.asMatchPredicate())
            .filter(name -> !name.equalsIgnoreCase("redirectedfrom"))
            .anyMatch(name -> from.queryParameter(name) == null);
    if (hasLoginWord && hasReturnParameter) {
      return true;
    }
    boolean toFirstChild =
        from.encodedPath().length() > 1 && to.encodedPath().startsWith(from.encodedPath());
    return LOGIN_PATH.matcher(to.encodedPath()).matches()
        && !toFirstChild
        && !LOGIN_WORD.matcher(from.encodedPath()).find();
  }

  /** Whether redirects ended on a page with a login path or title and a password field. */
  static boolean isLoginForm(HttpUrl requested, FetchResult.Response response) {
    String path = HttpUrl.get(response.url()).encodedPath();
    if (!"text/html".equals(response.mediaType())
        || stem(path).equals(stem(requested.encodedPath()))) {
      return false;
    }
    String html = response.text();
    Matcher title = TITLE.matcher(html);
    String name =
        path + " " + (title.find() ? title.group(1).replaceAll("(?i) (?=[io]n\\b)", "") : "");
    return LOGIN_WORD.matcher(name).find()
        && !html.contains("<pre")
        && PASSWORD_FIELD.matcher(html).find();
  }

  private static String stem(String path) {
    return path.replaceFirst("(/index)?(\\.html?|/)$", "");
  }

  static FetchFailure failure(HttpUrl form) {
    HttpUrl redacted =
        form.newBuilder().username("").password("").query(null).fragment(null).build();
    return FetchFailure.of(
        FetchFailure.Kind.LOGIN_REQUIRED, "redirected to a login at " + redacted);
  }
}
