package dev.blz.activities.scope;

import dev.blz.activities.extract.Link;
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
  private final Address root;
  private final String language;

  DocsLinks(StartPage home, Address root, String language) {
    this.home = home;
    this.root = root;
    this.language = language;
  }

  /** The page to enter by for each docs root, by that root; empty if the site is all docs. */
  Map<String, String> onSite() {
    boolean commercial = isCommercial();
    Map<String, String> entries = new LinkedHashMap<>();
    for (Link link : bestFirst()) {
      Address target = Address.of(link.url());
      int depth = target.isBelow(root) ? docsDepth(link, target, commercial) : 0;
      if (depth > 0
          && entries.size() < MOST_ROOTS
          && entries.keySet().stream().map(Address::of).noneMatch(target::isWithin)) {
        entries.put(Folders.of(HttpUrl.get(link.url()), depth), link.url());
      }
    }
    List<Address> roots = entries.keySet().stream().map(Address::of).toList();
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
                    this::versionOf, Comparator.nullsFirst(Versions.PREFERENCE.reversed())))
        .toList();
  }

  private @Nullable String versionOf(Link link) {
    return Address.of(link.url()).segments().stream()
        .skip(root.segments().size())
        .filter(Versions::isVersion)
        .findFirst()
        .orElse(null);
  }

  /** How many segments of a link name the docs root that it leads into; zero if there is none. */
  private int docsDepth(Link link, Address target, boolean commercial) {
    List<String> segments = target.segments();
    int top = root.segments().size();
    for (; top < segments.size() && Grouper.isFrame(segments.get(top)); top++) {
      if (Languages.tag(segments.get(top))
          .filter(tag -> !Languages.same(tag, language))
          .isPresent()) {
        return 0;
      }
      if (SectionNames.DOCS_ROOT.has(segments.get(top))) {
        return isTranslated(segments, top + 1) ? 0 : top + 1;
      }
    }
    boolean named = DOCS_TEXT.matcher(link.text()).matches();
    if (named && top > root.segments().size() && Versions.isVersion(segments.get(top - 1))) {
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
        && Languages.isPlain(segments.get(index))
        && Languages.tag(segments.get(index))
            .filter(tag -> Languages.same(tag, language))
            .isEmpty();
  }
}
