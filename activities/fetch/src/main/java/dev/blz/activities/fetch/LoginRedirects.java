package dev.blz.activities.fetch;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** Tells a redirect to a login form from one to a page about logging in. */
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
  private static final Pattern WAY_BACK =
      Pattern.compile(
          "(?i).*(next|return|redir|continue|callback|destination|goto|back).*|rd|from|service|client_id|SAMLRequest");
  private static final Pattern PASSWORD_FIELD =
      Pattern.compile("(?i)<input\\s[^>]{0,500}?type\\s*=\\s*[\"']?password");
  private static final Pattern TITLE = Pattern.compile("(?i)<title[^>]{0,200}>([^<]{0,300})");

  private LoginRedirects() {}

  /** Whether the target's address alone shows it to be a login. */
  static boolean isLoginRedirect(HttpUrl from, HttpUrl to) {
    String place = to.host() + to.encodedPath();
    boolean named = LOGIN_WORD.matcher(place).find() || AUTH_WORD.matcher(place).find();
    boolean leadsBack =
        to.queryParameterNames().stream()
            .anyMatch(
                name ->
                    WAY_BACK.matcher(name).matches()
                        && from.queryParameter(name) == null
                        && !name.equalsIgnoreCase("redirectedfrom"));
    if (named && leadsBack) {
      return true;
    }
    boolean toFirstChild =
        from.encodedPath().length() > 1 && to.encodedPath().startsWith(from.encodedPath());
    return LOGIN_PATH.matcher(to.encodedPath()).matches()
        && !toFirstChild
        && !LOGIN_WORD.matcher(from.encodedPath()).find();
  }

  /** Whether redirects ended on a page that is named as a login and asks for a password. */
  static boolean isLoginForm(HttpUrl asked, FetchResult.Answer answer) {
    String path = HttpUrl.get(answer.url()).encodedPath();
    if (!"text/html".equals(answer.mediaType()) || stem(path).equals(stem(asked.encodedPath()))) {
      return false;
    }
    String html = answer.text();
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
    HttpUrl plain = form.newBuilder().username("").password("").query(null).fragment(null).build();
    return FetchFailure.of(FetchFailure.Kind.LOGIN_REQUIRED, "redirected to a login at " + plain);
  }
}
