package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Settles the scope of a crawl from the typed URL and the page that it led to. */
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
   * A scope, and the links that lead on into its docs.
   *
   * @param docsLinks to be added with {@link Scope#enteringAt} once it is known where they lead
   */
  public record Finding(Scope scope, List<String> docsLinks) {}

  public static Finding find(HttpUrl typed, StartPage start) {
    List<String> roots = ScopeRoots.of(typed, start);
    List<String> entries = List.of(start.url().toString());
    NormalizedUrl root = NormalizedUrl.of(roots.get(0));
    String language = language(start, root);
    boolean generated = isGenerated(start);
    if (generated || isDocs(start.url(), root)) {
      return new Finding(new Scope(entries, roots, roots, language, generated, true), List.of());
    }
    DocsLinks links = new DocsLinks(start, root, language);
    Map<String, String> docs = links.onSite();
    List<String> ways = new ArrayList<>();
    docs.keySet().stream()
        .filter(folder -> !start.address().isWithin(NormalizedUrl.of(folder)))
        .map(docs::get)
        .forEach(ways::add);
    if (root.segments().isEmpty() && docs.keySet().stream().noneMatch(ScopeFinder::isDocsFolder)) {
      links.onSubdomain().ifPresent(ways::add);
    }
    boolean keepsUnknown = docs.isEmpty() || !links.isCommercial();
    return new Finding(
        new Scope(entries, roots, List.copyOf(docs.keySet()), language, false, keepsUnknown), ways);
  }

  /** The scope of a folder that is known by a file in it, and has no page to start from. */
  public static Scope ofFolder(String folder) {
    Scope scope = find(HttpUrl.get(folder), StartPage.unseen(folder)).scope();
    return new Scope(List.of(), scope.roots(), scope.docsRoots(), scope.language(), false, true);
  }

  /** Doxygen draws its menus with a script, so no link leads to the lists that it may have. */
  public static List<String> unlinkedLists(StartPage start) {
    boolean doxygen =
        start.links().stream().anyMatch(link -> DOXYGEN.matcher(link.url()).lookingAt());
    String folder = UrlFolders.around(start.url().toString());
    return Stream.of("pages", "topics", "modules", "namespaces", "annotated", "files")
        .filter(name -> doxygen)
        .map(name -> folder + name + ".html")
        .toList();
  }

  /** Whether a folder is where a site would keep all of its docs, such as {@code /docs/}. */
  public static boolean isDocsFolder(String folder) {
    List<String> segments = NormalizedUrl.of(folder).segments();
    return segments.size() == 1 && SectionNames.DOCS_ROOT.has(segments.get(0));
  }

  private static boolean isDocs(HttpUrl url, NormalizedUrl root) {
    return DOCS_HOST.matcher(url.host()).matches()
        || root.segments().stream()
            .anyMatch(name -> SectionNames.isDocumentation(name) || VersionFolders.isVersion(name));
  }

  private static boolean isGenerated(StartPage start) {
    NormalizedUrl folder = NormalizedUrl.of(UrlFolders.around(start.url().toString()));
    boolean listsAllItems =
        start.links().stream()
            .anyMatch(
                link ->
                    link.url().endsWith("/all.html")
                        && link.text().matches("(?i)(see )?all .*items"));
    return listsAllItems
        || start.targets().stream()
            .filter(
                link ->
                    link.isBelow(folder) && link.segments().size() == folder.segments().size() + 1)
            .anyMatch(
                link ->
                    JAVADOC.matcher(link.name()).matches()
                        || RUSTDOC.matcher(link.name()).matches());
  }

  /** The language that was started from; or the first one offered, if the site has no other. */
  private static String language(StartPage start, NormalizedUrl root) {
    String own =
        plainLanguage(start.address().segments().stream())
            .or(() -> Optional.ofNullable(start.language()).flatMap(LanguageFolders::tag))
            .orElse(LanguageFolders.DEFAULT);
    List<String> linked =
        start.targets().stream()
            .filter(link -> link.isBelow(root) && !link.key().equals(start.address().key()))
            .map(
                link ->
                    plainLanguage(
                            link.segments().stream()
                                .skip(root.segments().size())
                                .takeWhile(UrlClassifier::isFrame))
                        .orElse(own))
            .toList();
    if (linked.isEmpty() || linked.stream().anyMatch(tag -> LanguageFolders.same(tag, own))) {
      return own;
    }
    // Links that only offer translations leave the start page's own language to the sitemap.
    boolean onlySwitches =
        start.targets().stream()
            .allMatch(
                link ->
                    link.segments().stream()
                        .skip(root.segments().size())
                        .allMatch(LanguageFolders::isPlain));
    return onlySwitches && start.language() != null ? own : linked.get(0);
  }

  private static Optional<String> plainLanguage(Stream<String> names) {
    return names.filter(LanguageFolders::isPlain).findFirst().flatMap(LanguageFolders::tag);
  }
}
