package dev.blz.activities.html;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.WebUrls;
import dev.blz.activities.html.content.MainContent;
import dev.blz.activities.html.tree.Addresses;
import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.PageTree;
import dev.blz.activities.html.tree.Search;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** The redirects that a page makes itself: by a header, a meta tag or a line of script. */
final class Refresh {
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

  private Refresh() {}

  /** Where a {@code Refresh} header leads, given what the answer's body proved to be. */
  static Optional<String> ofHeader(FetchResult.Answer answer, Extraction body) {
    HttpUrl own = HttpUrl.get(answer.url());
    int chars = body instanceof Extraction.Extracted read ? read.page().markdown().length() : 0;
    return reference(requireNonNullElse(answer.headers().get("Refresh"), ""), chars)
        .map(reference -> WebUrls.resolve(own, reference))
        .map(
            url ->
                Addresses.hasRoute(url.toString()) ? url : url.newBuilder().fragment(null).build())
        .filter(url -> !url.equals(own))
        .map(HttpUrl::toString);
  }

  static Optional<String> target(PageTree tree, Addresses addresses, MainContent content) {
    Stream<String> declared =
        tree.tagged("meta").stream()
            .filter(meta -> isRefresh(meta) && !Search.within(meta, box -> box.is("noscript")))
            .flatMap(meta -> reference(meta.attribute("content"), content.chars()).stream());
    return Stream.concat(
            declared, content.chars() < STUB_CHARS ? scripted(tree, content) : Stream.empty())
        .map(addresses::target)
        .filter(target -> !target.isEmpty() && !target.equals(addresses.page()))
        .findFirst();
  }

  private static boolean isRefresh(Box meta) {
    return meta.attribute("http-equiv").equalsIgnoreCase("refresh");
  }

  /** Of a script that works its target out, the stub's only link tells where it leads. */
  private static Stream<String> scripted(PageTree tree, MainContent content) {
    List<String> scripts = tree.tagged("script").stream().map(Box::data).toList();
    Stream<String> fixed =
        scripts.stream().map(LEAVES::matcher).filter(Matcher::matches).map(call -> call.group(1));
    boolean announced =
        tree.tagged("a").size() == 1
            && scripts.stream().anyMatch(script -> script.contains("location"))
            && content.roots().stream().noneMatch(Box::hasCode)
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
