package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import dev.blz.activities.web.WebUrls;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Finds the links on a home page that lead to its documentation. */
record DocsLinks(StartPage home, NormalizedUrl root, String language) {
  private static final Pattern DOCS_LINK_TEXT =
      Pattern.compile(
          "(?i)\\W*((read|view|browse) (the )?)?(docs|documentation|(user )?manual|user guide)\\W*");
  private static final List<String> SUBDOMAINS =
      List.of("docs.", "doc.", "documentation.", "developer.", "developers.");
  private static final int MAX_ROOTS = 3;
  private static final int MIN_SIDEBAR_LINKS = 8;

  /** Maps each docs root to its seed URL. The map is empty if the whole site is documentation. */
  Map<String, String> onSite() {
    boolean commercial = isCommercial();
    Map<String, String> seeds = new LinkedHashMap<>();
    for (Link link : bestFirst()) {
      NormalizedUrl target = NormalizedUrl.of(link.url());
      int depth = target.isBelow(root) ? docsDepth(link, target, commercial) : 0;
      if (depth > 0
          && seeds.size() < MAX_ROOTS
          && seeds.keySet().stream().map(NormalizedUrl::of).noneMatch(target::isWithin)) {
        seeds.put(UrlFolders.of(HttpUrl.get(link.url()), depth), link.url());
      }
    }
    List<NormalizedUrl> roots = seeds.keySet().stream().map(NormalizedUrl::of).toList();
    long elsewhere =
        home.navigationLinks().stream()
            .filter(link -> roots.stream().noneMatch(link::isWithin))
            .count();
    return !commercial && elsewhere >= MIN_SIDEBAR_LINKS ? Map.of() : seeds;
  }

  /** A link to the docs on a subdomain of the home page's own host. */
  Optional<String> onSubdomain() {
    String host = WebUrls.hostWithoutWww(home.url());
    List<String> urls = bestFirst().stream().map(Link::url).toList();
    return SUBDOMAINS.stream()
        .flatMap(name -> urls.stream().filter(url -> HttpUrl.get(url).host().equals(name + host)))
        .findFirst();
  }

  /** Whether the site sells something, so that most pages outside its docs are marketing. */
  boolean isCommercial() {
    int depth = root.segments().size();
    List<String> sections =
        home.internalLinks().stream()
            .filter(link -> link.isBelow(root))
            .map(link -> link.stemAt(depth))
            .distinct()
            .toList();
    return sections.stream().anyMatch(SectionNames.MARKETING::contains)
        || sections.stream().filter(SectionNames.MAYBE_MARKETING::contains).count() >= 3;
  }

  private List<Link> bestFirst() {
    return home.links().stream()
        .filter(link -> link.place() != Link.Place.ALTERNATE && HttpUrl.parse(link.url()) != null)
        .sorted(
            Comparator.<Link, Boolean>comparing(
                    link -> !DOCS_LINK_TEXT.matcher(link.text()).matches())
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

  /** The number of segments in the docs root that a link leads into; zero if there is none. */
  private int docsDepth(Link link, NormalizedUrl target, boolean commercial) {
    List<String> segments = target.segments();
    int top = root.segments().size();
    for (; top < segments.size() && SectionNames.isStructural(segments.get(top)); top++) {
      if (LanguageFolders.isOtherLanguage(segments.get(top), language)) {
        return 0;
      }
      if (SectionNames.DOCS_ROOT.contains(segments.get(top))) {
        return isTranslated(segments, top + 1) ? 0 : top + 1;
      }
    }
    boolean hasDocsText = DOCS_LINK_TEXT.matcher(link.text()).matches();
    if (hasDocsText
        && top > root.segments().size()
        && VersionFolders.isVersion(segments.get(top - 1))) {
      return top;
    }
    if (top >= target.folderCount()) {
      return 0;
    }
    boolean docsName = SectionNames.isDocumentation(segments.get(top));
    return (hasDocsText && (docsName || top == segments.size() - 1)) || (commercial && docsName)
        ? top + 1
        : 0;
  }

  private boolean isTranslated(List<String> segments, int index) {
    return index < segments.size()
        && LanguageFolders.isUnambiguous(segments.get(index))
        && LanguageFolders.isOtherLanguage(segments.get(index), language);
  }
}
