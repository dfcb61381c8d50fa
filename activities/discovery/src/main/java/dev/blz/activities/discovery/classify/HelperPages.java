package dev.blz.activities.discovery.classify;

import dev.blz.activities.discovery.classify.UrlClassification.Confidence;
import dev.blz.activities.web.NormalizedUrl;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises generated helper pages, such as print views, and files that are not pages. */
final class HelperPages {
  private static final int MAX_SEGMENTS = 24;
  private static final Pattern FOLDERS =
      Pattern.compile(
          "_(sources|modules|static|images|downloads|print|next|astro)"
              + "|src-html|class-use|index-files|cdn-cgi|wp-admin|wp-json");

  /** Names that only a generator, such as Sphinx, Javadoc or Haddock, would give a page. */
  private static final Pattern GENERATED_NAMES =
      Pattern.compile(
          "genindex(-.*)?|bookindex|print_page|index-all|help-doc|serialized-form"
              + "|(package|overview)-(tree|use)|.*_8\\w+_source|(class|struct|union|interface).*_.*-members"
              + "|(functions|globals)_(func|vars|type|enum|eval|defs|rela|[a-z~])(_[a-z~])?"
              + "|namespacemembers(_.*)?|dir_\\p{XDigit}{32}"
              + "|doc-index(-.+)?|api-index-(full|deprecated|[\\d-]+)|ix\\d\\d|(method|file)_list"
              + "|((Concept|Function|Variable|Command|Key|Keystroke|Option|Type|Data|General|Symbol|Macro)-(and-)?)+Index");

  private static final Pattern HUBS =
      Pattern.compile(
          "doxygen_crawl|[a-z]+-modindex|all(classes|packages)(-\\w+)?|(package|overview)-frame|class_list|table_of_contents");
  private static final Pattern WHOLE_MANUAL =
      Pattern.compile("print|all|printall|single-?page|one-?page|all-in-one|singlehtml");
  private static final Set<String> LISTINGS = Set.of("tags", "tag", "categories");
  private static final Set<String> TOOLS = Set.of("search", "sitemap", "feed", "rss");
  private static final Set<String> RUSTDOC_TOOLS = Set.of("settings.html", "help.html");
  private static final Pattern VIEW_PARAMETER =
      Pattern.compile(
          "(?i)(action=(edit|history|raw|info|login)|do=\\w+|(print|printable|oldid|diff|replytocom"
              + "|sort|orderby|share)(=.*)?|[CO]=[NMSDA](;.*)?|(view|format|output)=(print|pdf))");

  /** A PDF or an e-book usually repeats the site, whereas an office file is a page of its own. */
  private static final Pattern BINARY =
      Pattern.compile(
          "(?i).*\\.(png|jpe?g|gif|svg|webp|avif|ico|bmp|tiff?|mp[34]|webm|mov|wav|ogg|woff2?|ttf|otf"
              + "|eot|zip|t?gz|bz2|xz|zst|7z|rar|tar|jar|war|whl|deb|rpm|dmg|msi|exe|apk|iso|wasm|pdf"
              + "|epub|mobi|inv|asc|sig|sha\\d+|md5|rss|atom)|llms(-[\\w-]+)?\\.txt");

  /** A real page may have such an extension too, as in {@code /docs/package.json}. */
  private static final Pattern SOURCE =
      Pattern.compile("(?i).*\\.(css|m?js|json|xml|xsd|ya?ml|toml|csv|ipynb|py|sh|java|rst)");

  private static final Pattern FEED =
      Pattern.compile("(index|feed|rss|atom|sitemap.*)\\.(xml|json)");

  private HelperPages() {}

  /**
   * @param rootDepth the index of the first segment below the scope's root
   * @param topicIndex the index of the first segment below any docs, language and version folders
   */
  static Optional<UrlClassification> classify(
      NormalizedUrl url, int rootDepth, int topicIndex, boolean generated) {
    return atAnyDepth(url, rootDepth)
        .or(() -> byFileType(url))
        .or(() -> atTopLevel(url, topicIndex, generated));
  }

  private static Optional<UrlClassification> atAnyDepth(NormalizedUrl url, int rootDepth) {
    List<String> segments = url.segments();
    String stem = url.stem();
    if (HUBS.matcher(stem).matches()) {
      return helper(stem, Confidence.HUB);
    }
    if (isEndless(segments)) {
      return helper("a path that repeats itself", Confidence.CERTAIN);
    }
    boolean rustSource = stem.endsWith(".rs") && segments.contains("src");
    return segments.stream()
        .skip(rootDepth)
        .filter(FOLDERS.asMatchPredicate())
        .findFirst()
        .or(() -> Optional.of(stem).filter(GENERATED_NAMES.asMatchPredicate()))
        .or(() -> rustSource ? Optional.of("src") : Optional.empty())
        .or(() -> url.query().stream().filter(VIEW_PARAMETER.asMatchPredicate()).findFirst())
        .or(() -> WikiPages.clue(url))
        .map(clue -> UrlClassification.certain(UrlGroup.HELPERS, clue));
  }

  private static Optional<UrlClassification> byFileType(NormalizedUrl url) {
    String name = url.name();
    if (url.folder()) {
      return Optional.empty();
    }
    String extension = name.substring(name.lastIndexOf('.') + 1);
    if (BINARY.matcher(name).matches() || FEED.matcher(name).matches()) {
      return Optional.of(UrlClassification.certain(UrlGroup.FILES, "." + extension));
    }
    return SOURCE.matcher(name).matches()
        ? Optional.of(UrlClassification.likely(UrlGroup.FILES, "." + extension))
        : Optional.empty();
  }

  private static Optional<UrlClassification> atTopLevel(
      NormalizedUrl url, int topicIndex, boolean generated) {
    int below = url.segments().size() - topicIndex;
    String stem = url.stem();
    if (below > 0 && LISTINGS.contains(url.segments().get(topicIndex))) {
      return helper(url.segments().get(topicIndex), Confidence.LIKELY);
    }
    if (generated && url.name().equals("all.html")) {
      return helper(stem, Confidence.HUB);
    }
    if (generated && RUSTDOC_TOOLS.contains(url.name())) {
      return helper(stem, Confidence.CERTAIN);
    }
    if (below != 1) {
      // Every mdBook has a print.html, but a function reference may have one too.
      return url.name().equals("print.html") ? helper(stem, Confidence.WEAK) : Optional.empty();
    }
    boolean wholeManual = WHOLE_MANUAL.matcher(stem).matches();
    if (stem.equals("404") || (wholeManual && url.isHtmlFile())) {
      return helper(stem, Confidence.CERTAIN);
    }
    return wholeManual || TOOLS.contains(stem) ? helper(stem, Confidence.LIKELY) : Optional.empty();
  }

  private static Optional<UrlClassification> helper(String clue, Confidence confidence) {
    return Optional.of(new UrlClassification(UrlGroup.HELPERS, clue, confidence));
  }

  /** Detects a crawler trap: relative links on a server that responds to every path. */
  private static boolean isEndless(List<String> segments) {
    return segments.size() > MAX_SEGMENTS
        || segments.stream()
            .anyMatch(name -> name.length() > 2 && Collections.frequency(segments, name) > 4);
  }
}
