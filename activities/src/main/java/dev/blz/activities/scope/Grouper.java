package dev.blz.activities.scope;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Puts a URL in a group by its spelling alone. */
public final class Grouper {
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d(-\\d\\d.*)?");
  private static final Pattern DATED_POST = Pattern.compile("(19|20)\\d\\d/[01]\\d/");
  private static final Pattern LANGUAGE_PARAMETER = Pattern.compile("(?:hl|lang|locale)=(.+)");

  private final Scope scope;
  private final List<Address> roots;
  private final List<Address> docsRoots;
  private final Set<String> sites = new HashSet<>();

  public Grouper(Scope scope) {
    this.scope = scope;
    this.roots = scope.roots().stream().map(Address::of).toList();
    this.docsRoots = scope.docsRoots().stream().map(Address::of).toList();
    roots.forEach(root -> sites.add(root.site()));
    scope.entries().forEach(entry -> sites.add(Address.of(entry).site()));
  }

  public boolean isOnSite(Address address) {
    return sites.contains(address.site());
  }

  public boolean isInScope(Address address) {
    return rootDepth(address) >= 0;
  }

  public boolean isRoot(Address address) {
    return rootDepth(address) == address.segments().size() && address.query().isEmpty();
  }

  /** Whether a page stands where docs do, or in one section with the page that it links to. */
  public boolean speaksFor(Address page, Address linked) {
    if (isRoot(page)) {
      return docsRoots.isEmpty() || docsRoots.stream().anyMatch(page::isWithin);
    }
    int section = rootDepth(page) + 1;
    return judge(page).group().isDocumentation()
        || page.prefix(section).equals(linked.prefix(section));
  }

  public Verdict judge(Address address) {
    if (!isOnSite(address)) {
      return Verdict.of(Group.host(address.site()));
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
  int rootDepth(Address address) {
    return roots.stream()
        .filter(address::isWithin)
        .mapToInt(root -> root.segments().size())
        .max()
        .orElse(-1);
  }

  /** The first segment that names a subject, and not the docs' folder, a language or a version. */
  int top(Address address, int from) {
    int top = from;
    while (top < address.segments().size() && isFrame(address.segments().get(top))) {
      top++;
    }
    return top;
  }

  static boolean isFrame(String name) {
    return SectionNames.DOCS_ROOT.has(name) || Languages.isPlain(name) || Versions.isVersion(name);
  }

  private Optional<Verdict> translatedByParameter(Address address) {
    return address.query().stream()
        .map(LANGUAGE_PARAMETER::matcher)
        .filter(parameter -> parameter.matches() && Languages.isPlain(parameter.group(1)))
        .flatMap(parameter -> Languages.tag(parameter.group(1)).stream())
        .filter(tag -> !Languages.same(tag, scope.language()))
        .findFirst()
        .map(tag -> Verdict.firm(Group.LANGUAGES, tag));
  }

  private Verdict bySection(Address address, int from, int top) {
    List<String> segments = address.segments();
    String section =
        top >= segments.size()
            ? ""
            : top == segments.size() - 1 ? address.stem() : segments.get(top);
    if (isBlog(address, top, section)) {
      return Verdict.firm(Group.BLOG, section);
    }
    if (isInDocs(address, from, top)
        || section.isEmpty()
        || SectionNames.isDocumentation(section)) {
      return documentation(address);
    }
    Optional<Verdict> other = besideDocs(section, !docsRoots.isEmpty());
    if (other.isPresent()) {
      return other.get();
    }
    return docsRoots.isEmpty() || segments.stream().anyMatch(SectionNames.DOCS_ROOT::has)
        ? documentation(address)
        : Verdict.doubtful(Group.UNKNOWN, "");
  }

  /** A product's docs may have a chapter on its blog feature, and a changelog called news. */
  private static boolean isBlog(Address address, int top, String section) {
    List<String> segments = address.segments();
    boolean inDocsFolder =
        segments.stream()
            .limit(top)
            .anyMatch(name -> SectionNames.isDocumentation(name) || Versions.isVersion(name));
    String rest = String.join("/", segments.subList(top, segments.size()));
    if (!SectionNames.BLOG.has(section)) {
      return !inDocsFolder && DATED_POST.matcher(rest).lookingAt();
    }
    return inDocsFolder
        ? segments.stream().anyMatch(YEAR.asMatchPredicate())
        : !rest.matches("(?i)news(\\.\\w+)?");
  }

  private boolean isInDocs(Address address, int from, int top) {
    return docsRoots.stream().anyMatch(address::isWithin)
        || address.segments().subList(from, top).stream().anyMatch(SectionNames.DOCS_ROOT::has);
  }

  private Verdict documentation(Address address) {
    boolean api = scope.generated() || address.segments().stream().anyMatch(SectionNames.API::has);
    return Verdict.of(api ? Group.API : Group.DOCS);
  }

  private static Optional<Verdict> besideDocs(String section, boolean docsAreElsewhere) {
    if (docsAreElsewhere
        && (SectionNames.BLOG.has(section) || SectionNames.MAYBE_BLOG.has(section))) {
      return Optional.of(Verdict.firm(Group.BLOG, section));
    }
    if (SectionNames.MARKETING.has(section)
        || (docsAreElsewhere && SectionNames.MAYBE_MARKETING.has(section))) {
      return Optional.of(Verdict.firm(Group.MARKETING, section));
    }
    return Optional.empty();
  }

  private Verdict outside(Address address) {
    String section = address.segments().size() > 1 ? address.segments().get(0) : address.stem();
    return roots.stream()
        .flatMap(root -> otherEdition(address, root).stream())
        .findFirst()
        .or(() -> besideDocs(section, true))
        .orElse(Verdict.of(Group.OUTSIDE));
  }

  /** Whether the address would be within the root but for one folder that names an edition. */
  private static Optional<Verdict> otherEdition(Address address, Address root) {
    List<String> own = root.segments();
    int at = Arrays.mismatch(own.toArray(), address.segments().toArray());
    if (at < 0 || at >= own.size() || at >= address.segments().size()) {
      return Optional.empty();
    }
    String name = address.segments().get(at);
    boolean replaces = address.withSegment(at, own.get(at)).isWithin(root);
    boolean inserted = address.withSegment(at, "").isWithin(root);
    if (Languages.tag(name).isPresent()
        && (inserted || (replaces && Languages.tag(own.get(at)).isPresent()))) {
      return Optional.of(Verdict.firm(Group.LANGUAGES, name));
    }
    if (Versions.mayBeVersion(name)
        && (inserted || (replaces && Versions.mayBeVersion(own.get(at))))) {
      return Optional.of(Verdict.firm(Group.VERSIONS, name));
    }
    return Optional.empty();
  }
}
