package dev.blz.activities.convert.html;

import dev.blz.activities.convert.html.maincontent.MainContent;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import dev.blz.activities.web.HashRoutes;
import dev.blz.activities.web.WebUrls;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Detects client-side redirects: a {@code Refresh} header, a meta refresh or a script. */
public final class PageRedirects {
  /** The HTML standard's "shared declarative refresh steps". */
  private static final Pattern REFRESH =
      Pattern.compile("(?is)\\s*+(?=[\\d.])(\\d*+)[\\d.]*+\\s*+[;,]?+\\s*+(?:url\\s*=\\s*)?+(.+)");

  /** Matches a script that only navigates to a fixed URL. */
  private static final Pattern REDIRECT_SCRIPT =
      Pattern.compile(
          "\\s*+(?:(?:window|document|self|top)\\.)?location"
              + "(?:(?:\\.href)?\\s*+=|\\.(?:replace|assign)\\()\\s*+[\"'`]([^\"'`$]++)[\"'`]"
              + "(?:\\s*+\\+\\s*+(?:window\\.)?location\\.(?:search|hash)){0,2}[\\s);]*+");

  private static final Pattern REDIRECT_NOTICE =
      Pattern.compile("(?i)\\bredirecting\\b|\\b(?:be|being|not) redirected\\b");

  /** A page with more text is converted, unless it has a refresh without delay. */
  private static final int MAX_STUB_CHARS = 400;

  private PageRedirects() {}

  /** Returns the target of a {@code Refresh} header on a page with {@code chars} of text. */
  public static Optional<String> ofHeader(String pageUrl, String header, int chars) {
    HttpUrl own = HttpUrl.get(pageUrl);
    return refreshTarget(header, chars)
        .map(reference -> WebUrls.resolve(own, reference))
        .map(url -> HashRoutes.hasRoute(url.toString()) ? url : WebUrls.withoutFragment(url))
        .filter(url -> !url.equals(own))
        .map(HttpUrl::toString);
  }

  static Optional<String> target(PageTree tree, LinkResolver resolver, MainContent content) {
    Stream<String> declared =
        tree.withTag("meta").stream()
            .filter(meta -> meta.attribute("http-equiv").equalsIgnoreCase("refresh"))
            .filter(meta -> !meta.isWithin("noscript"))
            .flatMap(meta -> refreshTarget(meta.attribute("content"), content.chars()).stream());
    boolean isStub = content.chars() < MAX_STUB_CHARS;
    return Stream.concat(declared, isStub ? scriptTargets(tree, content) : Stream.empty())
        .map(resolver::target)
        .filter(target -> !target.isEmpty() && !target.equals(resolver.page()))
        .findFirst();
  }

  /** If a script computes its target, the page's only link is taken as that target. */
  private static Stream<String> scriptTargets(PageTree tree, MainContent content) {
    List<String> scripts = tree.withTag("script").stream().map(PageNode::data).toList();
    Stream<String> fixed =
        scripts.stream()
            .map(REDIRECT_SCRIPT::matcher)
            .filter(Matcher::matches)
            .map(call -> call.group(1));
    boolean hasRedirectNotice =
        tree.withTag("a").size() == 1
            && scripts.stream().anyMatch(script -> script.contains("location"))
            && !content.hasCode()
            && REDIRECT_NOTICE.matcher(tree.body().text()).find();
    return hasRedirectNotice
        ? Stream.concat(fixed, Stream.of(tree.withTag("a").get(0).attribute("href")))
        : fixed;
  }

  private static Optional<String> refreshTarget(String instruction, int chars) {
    Matcher refresh = REFRESH.matcher(instruction);
    return refresh.matches() && (refresh.group(1).matches("0*") || chars < MAX_STUB_CHARS)
        ? Optional.of(unquote(refresh.group(2).strip()))
        : Optional.empty();
  }

  private static String unquote(String url) {
    if (!url.startsWith("'") && !url.startsWith("\"")) {
      return url;
    }
    int end = url.indexOf(url.charAt(0), 1);
    return url.substring(1, end < 0 ? url.length() : end);
  }
}
