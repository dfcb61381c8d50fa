package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.NormalizedUrl;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises what site generators add beside the docs, and what is no page at all. */
final class HelperPages {
  private static final int MOST_SEGMENTS = 24;
  private static final Set<String> FOLDERS =
      Set.of(
          "_sources",
          "_modules",
          "_static",
          "_images",
          "_downloads",
          "_print",
          "_next",
          "_astro",
          "src-html",
          "class-use",
          "index-files",
          "cdn-cgi",
          "wp-admin",
          "wp-json");

  /** Names that only Sphinx, DocBook, Javadoc, Doxygen, rustdoc or MediaWiki would give a page. */
  private static final Pattern NAMES =
      Pattern.compile(
          "genindex(-.*)?|bookindex|print_page|index-all|help-doc|serialized-form"
              + "|(package|overview)-(tree|use)|.*_8\\w+_source|(class|struct|union|interface).*_.*-members"
              + "|(functions|globals)_(func|vars|type|enum|eval|defs|rela|[a-z~])(_[a-z~])?"
              + "|namespacemembers(_.*)?|dir_\\p{XDigit}{32}|Special:.*");

  private static final Pattern HUBS =
      Pattern.compile(
          "doxygen_crawl|[a-z]+-modindex|all(classes|packages)(-\\w+)?|(package|overview)-frame");
  private static final Pattern WHOLE_MANUAL =
      Pattern.compile("print|all|printall|single-?page|one-?page|all-in-one|singlehtml");
  private static final Set<String> LISTINGS = Set.of("tags", "tag", "categories");
  private static final Set<String> TOOLS = Set.of("search", "sitemap", "feed", "rss");
  private static final Set<String> RUSTDOC_TOOLS = Set.of("settings.html", "help.html");
  private static final Pattern VIEW =
      Pattern.compile(
          "(?i)(action=(edit|history|raw|info|login)|do=\\w+|(print|printable|oldid|diff|replytocom"
              + "|sort|orderby|share)(=.*)?|[CO]=[NMSDA](;.*)?|(view|format|output)=(print|pdf))");
  private static final Pattern BINARY =
      Pattern.compile(
          "(?i).*\\.(png|jpe?g|gif|svg|webp|avif|ico|bmp|tiff?|mp[34]|webm|mov|wav|ogg|woff2?|ttf|otf"
              + "|eot|zip|t?gz|bz2|xz|zst|7z|rar|tar|jar|war|whl|deb|rpm|dmg|msi|exe|apk|iso|wasm|pdf"
              + "|epub|mobi|docx?|xlsx?|pptx?|inv|asc|sig|sha\\d+|md5|rss|atom)|llms(-[\\w-]+)?\\.txt");

  /** A page may be named for such a file too, as in {@code /docs/package.json}. */
  private static final Pattern SOURCE =
      Pattern.compile("(?i).*\\.(css|m?js|json|xml|xsd|ya?ml|toml|csv|ipynb|py|sh|java|rst)");

  private static final Pattern FEED =
      Pattern.compile("(index|feed|rss|atom|sitemap.*)\\.(xml|json)");

  private HelperPages() {}

  /**
   * @param from the first segment below the scope's root
   * @param top the first segment below the docs root and the edition's folders
   */
  static Optional<UrlClassification> judge(
      NormalizedUrl address, int from, int top, boolean generated) {
    return anywhere(address, from).or(() -> file(address)).or(() -> atTop(address, top, generated));
  }

  private static Optional<UrlClassification> anywhere(NormalizedUrl address, int from) {
    List<String> segments = address.segments();
    String stem = address.stem();
    if (HUBS.matcher(stem).matches()) {
      return hub(stem);
    }
    if (isEndless(segments)) {
      return Optional.of(UrlClassification.firm(UrlGroup.HELPERS, "a path that repeats itself"));
    }
    boolean rustSource = stem.endsWith(".rs") && segments.contains("src");
    return segments.stream()
        .skip(from)
        .filter(FOLDERS::contains)
        .findFirst()
        .or(() -> Optional.of(stem).filter(NAMES.asMatchPredicate()))
        .or(() -> rustSource ? Optional.of("src") : Optional.empty())
        .or(() -> address.query().stream().filter(VIEW.asMatchPredicate()).findFirst())
        .map(clue -> UrlClassification.firm(UrlGroup.HELPERS, clue));
  }

  private static Optional<UrlClassification> file(NormalizedUrl address) {
    String name = address.name();
    if (address.folder()) {
      return Optional.empty();
    }
    String ending = name.substring(name.lastIndexOf('.') + 1);
    if (BINARY.matcher(name).matches() || FEED.matcher(name).matches()) {
      return Optional.of(UrlClassification.firm(UrlGroup.FILES, "." + ending));
    }
    return SOURCE.matcher(name).matches()
        ? Optional.of(UrlClassification.doubtful(UrlGroup.FILES, "." + ending))
        : Optional.empty();
  }

  private static Optional<UrlClassification> atTop(
      NormalizedUrl address, int top, boolean generated) {
    int below = address.segments().size() - top;
    String stem = address.stem();
    if (below > 0 && LISTINGS.contains(address.segments().get(top))) {
      return Optional.of(UrlClassification.doubtful(UrlGroup.HELPERS, address.segments().get(top)));
    }
    if (generated && address.name().equals("all.html")) {
      return hub(stem);
    }
    if (generated && RUSTDOC_TOOLS.contains(address.name())) {
      return Optional.of(UrlClassification.firm(UrlGroup.HELPERS, stem));
    }
    if (below != 1) {
      // Each mdBook of a site has one, but so may a reference of functions.
      return Optional.of(
              new UrlClassification(UrlGroup.HELPERS, stem, UrlClassification.Strength.FAINT))
          .filter(verdict -> address.name().equals("print.html"));
    }
    boolean wholeManual = WHOLE_MANUAL.matcher(stem).matches();
    if (stem.equals("404") || (wholeManual && address.isHtmlFile())) {
      return Optional.of(UrlClassification.firm(UrlGroup.HELPERS, stem));
    }
    return wholeManual || TOOLS.contains(stem)
        ? Optional.of(UrlClassification.doubtful(UrlGroup.HELPERS, stem))
        : Optional.empty();
  }

  private static Optional<UrlClassification> hub(String stem) {
    return Optional.of(
        new UrlClassification(UrlGroup.HELPERS, stem, UrlClassification.Strength.HUB));
  }

  /** Relative links on a server that answers every path make ever longer paths. */
  private static boolean isEndless(List<String> segments) {
    return segments.size() > MOST_SEGMENTS
        || segments.stream()
            .anyMatch(name -> name.length() > 2 && Collections.frequency(segments, name) > 4);
  }
}
