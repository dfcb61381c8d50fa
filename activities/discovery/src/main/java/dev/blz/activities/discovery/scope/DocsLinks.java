package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Finds, among the links of a home page, those that lead to its documentation. */
final class DocsLinks {
  private static final Pattern DOCS_TEXT =
      Pattern.compile(
          "(?i)\\W*((read|view|browse) (the )?)?(docs|documentation|(user )?manual|user guide)\\W*");
  private static final List<String> SUBDOMAINS =
      List.of("docs.", "doc.", "documentation.", "developer.", "developers.");
  private static final int MOST_ROOTS = 3;
  private static final int SIDEBAR_ENTRIES = 8;

  private final StartPage home;
  private final NormalizedUrl root;
  private final String language;

  DocsLinks(StartPage home, NormalizedUrl root, String language) {
    this.home = home;
    this.root = root;
    this.language = language;
  }

  /** The page to enter by for each docs root, by that root; empty if the site is all docs. */
  Map<String, String> onSite() {
    boolean commercial = isCommercial();
    Map<String, String> entries = new LinkedHashMap<>();
    for (Link link : bestFirst()) {
      NormalizedUrl target = NormalizedUrl.of(link.url());
      int depth = target.isBelow(root) ? docsDepth(link, target, commercial) : 0;
      if (depth > 0
          && entries.size() < MOST_ROOTS
          && entries.keySet().stream().map(NormalizedUrl::of).noneMatch(target::isWithin)) {
        entries.put(UrlFolders.of(HttpUrl.get(link.url()), depth), link.url());
      }
    }
    List<NormalizedUrl> roots = entries.keySet().stream().map(NormalizedUrl::of).toList();
    long elsewhere =
        home.menu().stream().filter(link -> roots.stream().noneMatch(link::isWithin)).count();
    return !commercial && elsewhere >= SIDEBAR_ENTRIES ? Map.of() : entries;
  }

  /** A link to the docs on a subdomain of the home page's own host. */
  Optional<String> onSubdomain() {
    String host = home.url().host().replaceFirst("^www\\.", "");
    return SUBDOMAINS.stream()
        .flatMap(
            name ->
                bestFirst().stream()
                    .map(Link::url)
                    .filter(url -> HttpUrl.get(url).host().equals(name + host)))
        .findFirst();
  }

  /** Whether the site sells something, so that most of what is beside its docs is no docs. */
  boolean isCommercial() {
    int depth = root.segments().size();
    List<String> sections =
        home.targets().stream()
            .filter(link -> link.isBelow(root))
            .map(
                link ->
                    link.segments().size() == depth + 1 ? link.stem() : link.segments().get(depth))
            .distinct()
            .toList();
    return sections.stream().anyMatch(SectionNames.MARKETING::has)
        || sections.stream().filter(SectionNames.MAYBE_MARKETING::has).count() >= 3;
  }

  private List<Link> bestFirst() {
    return home.links().stream()
        .filter(link -> link.place() != Link.Place.ALTERNATE && HttpUrl.parse(link.url()) != null)
        .sorted(
            Comparator.<Link, Boolean>comparing(link -> !DOCS_TEXT.matcher(link.text()).matches())
                .thenComparing(
                    this::versionOf, Comparator.nullsFirst(VersionFolders.PREFERENCE.reversed())))
        .toList();
  }

  private @Nullable String versionOf(Link link) {
    return NormalizedUrl.of(link.url()).segments().stream()
        .skip(root.segments().size())
        .filter(VersionFolders::isVersion)
        .findFirst()
        .orElse(null);
  }

  /** How many segments of a link name the docs root that it leads into; zero if there is none. */
  private int docsDepth(Link link, NormalizedUrl target, boolean commercial) {
    List<String> segments = target.segments();
    int top = root.segments().size();
    for (; top < segments.size() && UrlClassifier.isFrame(segments.get(top)); top++) {
      if (LanguageFolders.tag(segments.get(top))
          .filter(tag -> !LanguageFolders.same(tag, language))
          .isPresent()) {
        return 0;
      }
      if (SectionNames.DOCS_ROOT.has(segments.get(top))) {
        return isTranslated(segments, top + 1) ? 0 : top + 1;
      }
    }
    boolean named = DOCS_TEXT.matcher(link.text()).matches();
    if (named && top > root.segments().size() && VersionFolders.isVersion(segments.get(top - 1))) {
      return top;
    }
    if (top >= target.folders()) {
      return 0;
    }
    boolean docsName = SectionNames.isDocumentation(segments.get(top));
    return (named && (docsName || top == segments.size() - 1)) || (commercial && docsName)
        ? top + 1
        : 0;
  }

  private boolean isTranslated(List<String> segments, int index) {
    return index < segments.size()
        && LanguageFolders.isPlain(segments.get(index))
        && LanguageFolders.tag(segments.get(index))
            .filter(tag -> LanguageFolders.same(tag, language))
            .isEmpty();
  }
}
