package dev.blz.activities.discovery.classify;

import dev.blz.activities.discovery.scope.LanguageFolders;
import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.discovery.scope.SectionNames;
import dev.blz.activities.discovery.scope.VersionFolders;
import dev.blz.activities.web.NormalizedUrl;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Puts a URL in a group, using only the URL itself and the scope. */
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
    scope.entries().forEach(seed -> sites.add(NormalizedUrl.of(seed).site()));
  }

  public boolean isOnSite(NormalizedUrl url) {
    return sites.contains(url.site());
  }

  public boolean isInScope(NormalizedUrl url) {
    return rootDepth(url) >= 0;
  }

  public boolean isRoot(NormalizedUrl url) {
    return rootDepth(url) == url.segments().size() && url.query().isEmpty();
  }

  /**
   * Whether a link is evidence that its target is documentation. It is if the linking page is
   * documentation, or is in the same section as the target.
   */
  public boolean isTrustedReferrer(NormalizedUrl page, NormalizedUrl linked) {
    if (isRoot(page)) {
      return docsRoots.isEmpty() || docsRoots.stream().anyMatch(page::isWithin);
    }
    int section = rootDepth(page) + 1;
    return classify(page).group().isDocumentation()
        || page.prefix(section).equals(linked.prefix(section));
  }

  public UrlClassification classify(NormalizedUrl url) {
    if (!isOnSite(url)) {
      return UrlClassification.of(UrlGroup.host(url.site()));
    }
    int rootDepth = rootDepth(url);
    if (rootDepth < 0) {
      return outside(url);
    }
    int topicIndex = topicIndex(url, rootDepth);
    boolean outsideDocs = !docsRoots.isEmpty() && !isInDocs(url, rootDepth, topicIndex);
    return HelperPages.classify(url, rootDepth, topicIndex, scope.generated())
        .map(classification -> outsideDocs ? classification.asCertain() : classification)
        .or(() -> translatedByParameter(url))
        .orElseGet(() -> bySection(url, rootDepth, topicIndex));
  }

  /** The number of segments in the deepest root that contains the URL, or -1 if none does. */
  int rootDepth(NormalizedUrl url) {
    return roots.stream()
        .filter(url::isWithin)
        .mapToInt(root -> root.segments().size())
        .max()
        .orElse(-1);
  }

  /** The index of the first segment after any docs, language and version folders. */
  int topicIndex(NormalizedUrl url, int rootDepth) {
    int topicIndex = rootDepth;
    while (topicIndex < url.segments().size()
        && SectionNames.isStructural(url.segments().get(topicIndex))) {
      topicIndex++;
    }
    return topicIndex;
  }

  private Optional<UrlClassification> translatedByParameter(NormalizedUrl url) {
    return url.query().stream()
        .map(LANGUAGE_PARAMETER::matcher)
        .filter(
            parameter -> parameter.matches() && LanguageFolders.isUnambiguous(parameter.group(1)))
        .flatMap(parameter -> LanguageFolders.tag(parameter.group(1)).stream())
        .filter(tag -> !LanguageFolders.isSameLanguage(tag, scope.language()))
        .findFirst()
        .map(tag -> UrlClassification.certain(UrlGroup.LANGUAGES, tag));
  }

  private UrlClassification bySection(NormalizedUrl url, int rootDepth, int topicIndex) {
    List<String> segments = url.segments();
    String section = url.stemAt(topicIndex);
    if (isBlog(url, topicIndex, section)) {
      return UrlClassification.certain(UrlGroup.BLOG, section);
    }
    if (isInDocs(url, rootDepth, topicIndex)
        || section.isEmpty()
        || SectionNames.isDocumentation(section)) {
      return documentation(url);
    }
    boolean likelyDocs =
        docsRoots.isEmpty() || segments.stream().anyMatch(SectionNames.DOCS_ROOT::contains);
    return blogOrMarketing(section, !docsRoots.isEmpty())
        .orElse(likelyDocs ? documentation(url) : UrlClassification.likely(UrlGroup.UNKNOWN, ""));
  }

  /** Within docs, "blog" may be a chapter about a feature, and "news" may be a changelog. */
  private static boolean isBlog(NormalizedUrl url, int topicIndex, String section) {
    List<String> segments = url.segments();
    boolean inDocsFolder =
        segments.stream()
            .limit(topicIndex)
            .anyMatch(name -> SectionNames.isDocumentation(name) || VersionFolders.isVersion(name));
    String rest = String.join("/", segments.subList(topicIndex, segments.size()));
    if (!SectionNames.BLOG.contains(section)) {
      return !inDocsFolder && DATED_POST.matcher(rest).lookingAt();
    }
    return inDocsFolder
        ? segments.stream().anyMatch(YEAR.asMatchPredicate())
        : !rest.matches("(?i)news(\\.\\w+)?");
  }

  private boolean isInDocs(NormalizedUrl url, int rootDepth, int topicIndex) {
    return docsRoots.stream().anyMatch(url::isWithin)
        || url.segments().subList(rootDepth, topicIndex).stream()
            .anyMatch(SectionNames.DOCS_ROOT::contains);
  }

  private UrlClassification documentation(NormalizedUrl url) {
    boolean api = scope.generated() || url.segments().stream().anyMatch(SectionNames.API::contains);
    return UrlClassification.of(api ? UrlGroup.API : UrlGroup.DOCS);
  }

  private static Optional<UrlClassification> blogOrMarketing(
      String section, boolean docsAreElsewhere) {
    if (docsAreElsewhere
        && (SectionNames.BLOG.contains(section) || SectionNames.MAYBE_BLOG.contains(section))) {
      return Optional.of(UrlClassification.certain(UrlGroup.BLOG, section));
    }
    if (SectionNames.MARKETING.contains(section)
        || (docsAreElsewhere && SectionNames.MAYBE_MARKETING.contains(section))) {
      return Optional.of(UrlClassification.certain(UrlGroup.MARKETING, section));
    }
    return Optional.empty();
  }

  private UrlClassification outside(NormalizedUrl url) {
    String section = url.stemAt(0);
    return roots.stream()
        .flatMap(root -> otherEdition(url, root).stream())
        .findFirst()
        .or(() -> blogOrMarketing(section, true))
        .orElse(UrlClassification.of(UrlGroup.OUTSIDE));
  }

  /** Detects a URL that would be within the root except for one language or version folder. */
  private static Optional<UrlClassification> otherEdition(NormalizedUrl url, NormalizedUrl root) {
    List<String> rootSegments = root.segments();
    int at = Arrays.mismatch(rootSegments.toArray(), url.segments().toArray());
    if (at < 0 || at >= rootSegments.size() || at >= url.segments().size()) {
      return Optional.empty();
    }
    String name = url.segments().get(at);
    boolean replaces = url.withSegment(at, rootSegments.get(at)).isWithin(root);
    boolean inserted = url.withSegment(at, "").isWithin(root);
    if (LanguageFolders.tag(name).isPresent()
        && (inserted || (replaces && LanguageFolders.tag(rootSegments.get(at)).isPresent()))) {
      return Optional.of(UrlClassification.certain(UrlGroup.LANGUAGES, name));
    }
    if (VersionFolders.mayBeVersion(name)
        && (inserted || (replaces && VersionFolders.mayBeVersion(rootSegments.get(at))))) {
      return Optional.of(UrlClassification.certain(UrlGroup.VERSIONS, name));
    }
    return Optional.empty();
  }
}
