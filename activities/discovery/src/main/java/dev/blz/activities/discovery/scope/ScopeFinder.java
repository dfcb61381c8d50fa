package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Proposes the scope of a crawl from the typed URL and its start page, without any request. */
public final class ScopeFinder {
  private static final Pattern DOCS_HOST =
      Pattern.compile("(docs?|documentation|manual|wiki)\\..*|.*\\.(readthedocs|gitbook)\\.io");
  private static final Pattern JAVADOC =
      Pattern.compile(
          "(allclasses.*|index-all|overview-(tree|frame)|package-(summary|tree))\\.html");
  private static final Pattern RUSTDOC =
      Pattern.compile("(struct|trait|enum|fn|macro|type|constant)\\.\\w+\\.html");

  private static final Pattern DOXYGEN =
      Pattern.compile("https?://(www\\.)?doxygen\\.(org|nl)/(index\\.html)?$");

  private ScopeFinder() {}

  /**
   * A scope, and the links that lead into its docs.
   *
   * @param docsLinks to be added with {@link Scope#withSeed} once their redirects are resolved
   */
  public record Proposal(Scope scope, List<String> docsLinks) {}

  public static Proposal find(HttpUrl typed, StartPage start) {
    List<String> roots = ScopeRoots.of(typed, start);
    List<String> seeds = List.of(start.url().toString());
    NormalizedUrl root = NormalizedUrl.of(roots.get(0));
    String language = language(start, root);
    boolean generated = isGenerated(start);
    if (generated || isDocs(start.url(), root)) {
      return new Proposal(new Scope(seeds, roots, roots, language, generated, true), List.of());
    }
    DocsLinks links = new DocsLinks(start, root, language);
    Map<String, String> docs = links.onSite();
    List<String> docsLinks = new ArrayList<>();
    docs.keySet().stream()
        .filter(folder -> !start.normalized().isWithin(NormalizedUrl.of(folder)))
        .map(docs::get)
        .forEach(docsLinks::add);
    if (root.segments().isEmpty() && docs.keySet().stream().noneMatch(ScopeFinder::isDocsFolder)) {
      links.onSubdomain().ifPresent(docsLinks::add);
    }
    boolean keepsUnknown = docs.isEmpty() || !links.isCommercial();
    return new Proposal(
        new Scope(seeds, roots, List.copyOf(docs.keySet()), language, false, keepsUnknown),
        docsLinks);
  }

  /** A scope without seeds, for the folder of a sitemap or an llms file. */
  public static Scope ofFolder(String folder) {
    Scope scope = find(HttpUrl.get(folder), StartPage.unfetched(folder)).scope();
    return new Scope(List.of(), scope.roots(), scope.docsRoots(), scope.language(), false, true);
  }

  /** Guesses the URLs of Doxygen's index pages, which only its scripted menus link to. */
  public static List<String> doxygenIndexUrls(StartPage start) {
    boolean doxygen =
        start.links().stream().anyMatch(link -> DOXYGEN.matcher(link.url()).lookingAt());
    String folder = UrlFolders.containing(start.url().toString());
    return Stream.of("pages", "topics", "modules", "namespaces", "annotated", "files")
        .filter(name -> doxygen)
        .map(name -> folder + name + ".html")
        .toList();
  }

  /** Whether a folder is where a site would keep all of its docs, such as {@code /docs/}. */
  public static boolean isDocsFolder(String folder) {
    List<String> segments = NormalizedUrl.of(folder).segments();
    return segments.size() == 1 && SectionNames.DOCS_ROOT.contains(segments.get(0));
  }

  private static boolean isDocs(HttpUrl url, NormalizedUrl root) {
    return DOCS_HOST.matcher(url.host()).matches()
        || root.segments().stream()
            .anyMatch(name -> SectionNames.isDocumentation(name) || VersionFolders.isVersion(name));
  }

  private static boolean isGenerated(StartPage start) {
    NormalizedUrl folder = NormalizedUrl.of(UrlFolders.containing(start.url().toString()));
    Predicate<Link> listsAllItems =
        link -> link.url().endsWith("/all.html") && link.text().matches("(?i)(see )?all .*items");
    int childDepth = folder.segments().size() + 1;
    return start.links().stream().anyMatch(listsAllItems)
        || start.internalLinks().stream()
            .filter(link -> link.isBelow(folder) && link.segments().size() == childDepth)
            .map(NormalizedUrl::name)
            .anyMatch(name -> JAVADOC.matcher(name).matches() || RUSTDOC.matcher(name).matches());
  }

  /** The start page's language, or the first linked one if no link stays in that language. */
  private static String language(StartPage start, NormalizedUrl root) {
    List<String> segments = start.normalized().segments();
    String own =
        firstLanguage(
                segments.stream()
                    .limit(segments.size() - (start.isOnlyNamedLikeLanguage() ? 1 : 0)))
            .or(() -> Optional.ofNullable(start.language()).flatMap(LanguageFolders::tag))
            .orElse(LanguageFolders.DEFAULT);
    int depth = root.segments().size();
    List<String> linked =
        start.internalLinks().stream()
            .filter(link -> link.isBelow(root) && !link.key().equals(start.normalized().key()))
            .map(link -> link.segments().stream().skip(depth).takeWhile(SectionNames::isStructural))
            .map(folders -> firstLanguage(folders).orElse(own))
            .toList();
    if (linked.isEmpty()
        || linked.stream().anyMatch(tag -> LanguageFolders.isSameLanguage(tag, own))) {
      return own;
    }
    // If the links are only a language switcher, the sitemap may have pages in this language.
    boolean onlySwitcher =
        start.internalLinks().stream()
            .flatMap(link -> link.segments().stream().skip(depth))
            .allMatch(LanguageFolders::isUnambiguous);
    return onlySwitcher && start.language() != null ? own : linked.get(0);
  }

  private static Optional<String> firstLanguage(Stream<String> names) {
    return names.filter(LanguageFolders::isUnambiguous).findFirst().flatMap(LanguageFolders::tag);
  }
}
