package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.NormalizedUrl;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Puts a URL in a group by its spelling alone. */
public final class UrlClassifier {
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d(-\\d\\d.*)?");
  private static final Pattern DATED_POST = Pattern.compile("(19|20)\\d\\d/[01]\\d/");
  private static final Pattern LANGUAGE_PARAMETER = Pattern.compile("(?:hl|lang|locale)=(.+)");

  private final Scope scope;
  private final List<NormalizedUrl> roots;
  private final List<NormalizedUrl> docsRoots;
  private final Set<String> sites = new HashSet<>();

  public UrlClassifier(Scope scope) {
    this.scope = scope;
    this.roots = scope.roots().stream().map(NormalizedUrl::of).toList();
    this.docsRoots = scope.docsRoots().stream().map(NormalizedUrl::of).toList();
    roots.forEach(root -> sites.add(root.site()));
    scope.entries().forEach(entry -> sites.add(NormalizedUrl.of(entry).site()));
  }

  public boolean isOnSite(NormalizedUrl address) {
    return sites.contains(address.site());
  }

  public boolean isInScope(NormalizedUrl address) {
    return rootDepth(address) >= 0;
  }

  public boolean isRoot(NormalizedUrl address) {
    return rootDepth(address) == address.segments().size() && address.query().isEmpty();
  }

  /** Whether a page stands where docs do, or in one section with the page that it links to. */
  public boolean speaksFor(NormalizedUrl page, NormalizedUrl linked) {
    if (isRoot(page)) {
      return docsRoots.isEmpty() || docsRoots.stream().anyMatch(page::isWithin);
    }
    int section = rootDepth(page) + 1;
    return judge(page).group().isDocumentation()
        || page.prefix(section).equals(linked.prefix(section));
  }

  public UrlClassification judge(NormalizedUrl address) {
    if (!isOnSite(address)) {
      return UrlClassification.of(UrlGroup.host(address.site()));
    }
    int from = rootDepth(address);
    if (from < 0) {
      return outside(address);
    }
    int top = top(address, from);
    boolean besideDocs = !docsRoots.isEmpty() && !isInDocs(address, from, top);
    return HelperPages.judge(address, from, top, scope.generated())
        .map(verdict -> besideDocs ? verdict.withoutDoubt() : verdict)
        .or(() -> translatedByParameter(address))
        .orElseGet(() -> bySection(address, from, top));
  }

  /** How many segments the deepest root around the address has; negative if it is in none. */
  int rootDepth(NormalizedUrl address) {
    return roots.stream()
        .filter(address::isWithin)
        .mapToInt(root -> root.segments().size())
        .max()
        .orElse(-1);
  }

  /** The first segment that names a subject, and not the docs' folder, a language or a version. */
  int top(NormalizedUrl address, int from) {
    int top = from;
    while (top < address.segments().size() && isFrame(address.segments().get(top))) {
      top++;
    }
    return top;
  }

  static boolean isFrame(String name) {
    return SectionNames.DOCS_ROOT.has(name)
        || LanguageFolders.isPlain(name)
        || VersionFolders.isVersion(name);
  }

  private Optional<UrlClassification> translatedByParameter(NormalizedUrl address) {
    return address.query().stream()
        .map(LANGUAGE_PARAMETER::matcher)
        .filter(parameter -> parameter.matches() && LanguageFolders.isPlain(parameter.group(1)))
        .flatMap(parameter -> LanguageFolders.tag(parameter.group(1)).stream())
        .filter(tag -> !LanguageFolders.same(tag, scope.language()))
        .findFirst()
        .map(tag -> UrlClassification.firm(UrlGroup.LANGUAGES, tag));
  }

  private UrlClassification bySection(NormalizedUrl address, int from, int top) {
    List<String> segments = address.segments();
    String section =
        top >= segments.size()
            ? ""
            : top == segments.size() - 1 ? address.stem() : segments.get(top);
    if (isBlog(address, top, section)) {
      return UrlClassification.firm(UrlGroup.BLOG, section);
    }
    if (isInDocs(address, from, top)
        || section.isEmpty()
        || SectionNames.isDocumentation(section)) {
      return documentation(address);
    }
    Optional<UrlClassification> other = besideDocs(section, !docsRoots.isEmpty());
    if (other.isPresent()) {
      return other.get();
    }
    return docsRoots.isEmpty() || segments.stream().anyMatch(SectionNames.DOCS_ROOT::has)
        ? documentation(address)
        : UrlClassification.doubtful(UrlGroup.UNKNOWN, "");
  }

  /** A product's docs may have a chapter on its blog feature, and a changelog called news. */
  private static boolean isBlog(NormalizedUrl address, int top, String section) {
    List<String> segments = address.segments();
    boolean inDocsFolder =
        segments.stream()
            .limit(top)
            .anyMatch(name -> SectionNames.isDocumentation(name) || VersionFolders.isVersion(name));
    String rest = String.join("/", segments.subList(top, segments.size()));
    if (!SectionNames.BLOG.has(section)) {
      return !inDocsFolder && DATED_POST.matcher(rest).lookingAt();
    }
    return inDocsFolder
        ? segments.stream().anyMatch(YEAR.asMatchPredicate())
        : !rest.matches("(?i)news(\\.\\w+)?");
  }

  private boolean isInDocs(NormalizedUrl address, int from, int top) {
    return docsRoots.stream().anyMatch(address::isWithin)
        || address.segments().subList(from, top).stream().anyMatch(SectionNames.DOCS_ROOT::has);
  }

  private UrlClassification documentation(NormalizedUrl address) {
    boolean api = scope.generated() || address.segments().stream().anyMatch(SectionNames.API::has);
    return UrlClassification.of(api ? UrlGroup.API : UrlGroup.DOCS);
  }

  private static Optional<UrlClassification> besideDocs(String section, boolean docsAreElsewhere) {
    if (docsAreElsewhere
        && (SectionNames.BLOG.has(section) || SectionNames.MAYBE_BLOG.has(section))) {
      return Optional.of(UrlClassification.firm(UrlGroup.BLOG, section));
    }
    if (SectionNames.MARKETING.has(section)
        || (docsAreElsewhere && SectionNames.MAYBE_MARKETING.has(section))) {
      return Optional.of(UrlClassification.firm(UrlGroup.MARKETING, section));
    }
    return Optional.empty();
  }

  private UrlClassification outside(NormalizedUrl address) {
    String section = address.segments().size() > 1 ? address.segments().get(0) : address.stem();
    return roots.stream()
        .flatMap(root -> otherEdition(address, root).stream())
        .findFirst()
        .or(() -> besideDocs(section, true))
        .orElse(UrlClassification.of(UrlGroup.OUTSIDE));
  }

  /** Whether the address would be within the root but for one folder that names an edition. */
  private static Optional<UrlClassification> otherEdition(
      NormalizedUrl address, NormalizedUrl root) {
    List<String> own = root.segments();
    int at = Arrays.mismatch(own.toArray(), address.segments().toArray());
    if (at < 0 || at >= own.size() || at >= address.segments().size()) {
      return Optional.empty();
    }
    String name = address.segments().get(at);
    boolean replaces = address.withSegment(at, own.get(at)).isWithin(root);
    boolean inserted = address.withSegment(at, "").isWithin(root);
    if (LanguageFolders.tag(name).isPresent()
        && (inserted || (replaces && LanguageFolders.tag(own.get(at)).isPresent()))) {
      return Optional.of(UrlClassification.firm(UrlGroup.LANGUAGES, name));
    }
    if (VersionFolders.mayBeVersion(name)
        && (inserted || (replaces && VersionFolders.mayBeVersion(own.get(at))))) {
      return Optional.of(UrlClassification.firm(UrlGroup.VERSIONS, name));
    }
    return Optional.empty();
  }
}
