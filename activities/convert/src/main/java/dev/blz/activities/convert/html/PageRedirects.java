package dev.blz.activities.convert.html;


import dev.blz.activities.convert.html.content.MainContent;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import dev.blz.activities.web.WebUrls;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** The redirects that a page makes itself: by a header, a meta tag or a line of script. */
public final class PageRedirects {
  /** The HTML standard's "shared declarative refresh steps". */
  private static final Pattern CONTENT =
      Pattern.compile("(?is)\\s*+(?=[\\d.])(\\d*+)[\\d.]*+\\s*+[;,]?+\\s*+(?:url\\s*=\\s*)?+(.+)");

  /** A script that does nothing but leave for a fixed address. */
  private static final Pattern LEAVES =
      Pattern.compile(
          "\\s*+(?:(?:window|document|self|top)\\.)?location"
              + "(?:(?:\\.href)?\\s*+=|\\.(?:replace|assign)\\()\\s*+[\"'`]([^\"'`$]++)[\"'`]"
              + "(?:\\s*+\\+\\s*+(?:window\\.)?location\\.(?:search|hash)){0,2}[\\s);]*+");

  private static final Pattern ANNOUNCEMENT =
      Pattern.compile("(?i)\\bredirecting\\b|\\b(?:be|being|not) redirected\\b");

  /** A page with more text is worth reading before it moves on. */
  private static final int STUB_CHARS = 400;

  private PageRedirects() {}

  /** Where a {@code Refresh} header leads, given how many characters of text the page has. */
  public static Optional<String> ofHeader(String pageUrl, String header, int chars) {
    HttpUrl own = HttpUrl.get(pageUrl);
    return reference(header, chars)
        .map(reference -> WebUrls.resolve(own, reference))
        .map(
            url ->
                LinkResolver.hasRoute(url.toString())
                    ? url
                    : url.newBuilder().fragment(null).build())
        .filter(url -> !url.equals(own))
        .map(HttpUrl::toString);
  }

  static Optional<String> target(PageTree tree, LinkResolver addresses, MainContent content) {
    Stream<String> declared =
        tree.tagged("meta").stream()
            .filter(meta -> isRefresh(meta) && !NodeSearch.within(meta, box -> box.is("noscript")))
            .flatMap(meta -> reference(meta.attribute("content"), content.chars()).stream());
    return Stream.concat(
            declared, content.chars() < STUB_CHARS ? scripted(tree, content) : Stream.empty())
        .map(addresses::target)
        .filter(target -> !target.isEmpty() && !target.equals(addresses.page()))
        .findFirst();
  }

  private static boolean isRefresh(PageNode meta) {
    return meta.attribute("http-equiv").equalsIgnoreCase("refresh");
  }

  /** Of a script that works its target out, the stub's only link tells where it leads. */
  private static Stream<String> scripted(PageTree tree, MainContent content) {
    List<String> scripts = tree.tagged("script").stream().map(PageNode::data).toList();
    Stream<String> fixed =
        scripts.stream().map(LEAVES::matcher).filter(Matcher::matches).map(call -> call.group(1));
    boolean announced =
        tree.tagged("a").size() == 1
            && scripts.stream().anyMatch(script -> script.contains("location"))
            && content.roots().stream().noneMatch(PageNode::hasCode)
            && ANNOUNCEMENT.matcher(tree.body().text()).find();
    return announced
        ? Stream.concat(fixed, Stream.of(tree.tagged("a").get(0).attribute("href")))
        : fixed;
  }

  private static Optional<String> reference(String instruction, int chars) {
    Matcher refresh = CONTENT.matcher(instruction);
    return refresh.matches() && (refresh.group(1).matches("0*") || chars < STUB_CHARS)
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
