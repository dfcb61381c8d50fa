package dev.blz.activities.discovery.frontier;

import dev.blz.activities.discovery.scope.EditionDetector;
import dev.blz.activities.discovery.scope.UrlClassification;
import dev.blz.activities.discovery.scope.UrlClassifier;
import dev.blz.activities.discovery.scope.UrlGroup;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.fetch.robots.RobotsRules;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.glob.Glob;
import dev.blz.library.source.Selection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** Decides whether a URL is wanted: by its group, the user's selection and robots.txt. */
final class UrlFilter {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{].*");
  private static final Set<UrlGroup> REPEATS =
      Set.of(UrlGroup.LANGUAGES, UrlGroup.VERSIONS, UrlGroup.HELPERS, UrlGroup.FILES);

  private final Selection selection;
  private final UrlClassifier grouper;
  private final EditionDetector editions;
  private final List<Glob> include;
  private final List<Glob> exclude;
  private final Map<String, RobotsRules> robots = new HashMap<>();
  private final Set<UrlGroup> keptByDefault = new HashSet<>(Set.of(UrlGroup.DOCS, UrlGroup.API));

  /** What to do with a URL, and if it is not to be kept, why. */
  record Decision(CandidateState state, UrlGroup group, String reason) {}

  UrlFilter(Survey survey, Selection selection, UrlClassifier grouper, EditionDetector editions) {
    this.selection = selection;
    this.grouper = grouper;
    this.editions = editions;
    this.include = selection.include().stream().map(Glob::of).toList();
    this.exclude = selection.exclude().stream().map(Glob::of).toList();
    // The bare host often has no file where its "www." twin, which is the same site here, has one.
    survey
        .robots()
        .forEach(
            (url, text) -> {
              if (!text.isEmpty()) {
                robots.put(NormalizedUrl.of(url).site(), RobotsRules.parse(url, text));
              }
            });
    if (survey.scope().keepsUnknown()) {
      keptByDefault.add(UrlGroup.UNKNOWN);
    }
    survey.entrySite().map(UrlGroup::host).ifPresent(keptByDefault::add);
  }

  Decision decide(String url, NormalizedUrl address, Set<DiscoveredBy> via) {
    UrlClassification verdict = verdict(address, via);
    Decision decision =
        select(HttpUrl.get(url).encodedPath(), address, verdict, via.contains(DiscoveredBy.ENTRY));
    return decision.state == CandidateState.REFUSED || robotsAllow(url, address)
        ? decision
        : new Decision(CandidateState.REFUSED, UrlGroup.ROBOTS, UrlGroup.ROBOTS.label());
  }

  boolean robotsAllow(String url, NormalizedUrl address) {
    RobotsRules rules = robots.get(address.site());
    return rules == null || rules.allows(url);
  }

  /** Whether nothing that depends on the exact spelling stands against a URL. */
  boolean permits(String url) {
    HttpUrl parsed = HttpUrl.get(url);
    String path = parsed.encodedPath();
    return matching(exclude, path).isEmpty()
        && (include.isEmpty() || !matching(include, path).isEmpty())
        && robotsAllow(url, NormalizedUrl.of(parsed));
  }

  private UrlClassification verdict(NormalizedUrl address, Set<DiscoveredBy> via) {
    UrlClassification verdict = grouper.judge(address);
    if (via.contains(DiscoveredBy.ENTRY)
        || (via.contains(DiscoveredBy.INDEX) && grouper.isOnSite(address))) {
      return verdict.group().isDocumentation() ? verdict : UrlClassification.of(UrlGroup.DOCS);
    }
    return editions
        .judge(address)
        .orElse(isOverruled(verdict, via) ? UrlClassification.of(UrlGroup.DOCS) : verdict);
  }

  private static boolean isOverruled(UrlClassification verdict, Set<DiscoveredBy> via) {
    boolean vouched = via.contains(DiscoveredBy.MENU) || via.contains(DiscoveredBy.KNOWN);
    return switch (verdict.strength()) {
      case FIRM, HUB -> false;
      case DOUBTFUL ->
          vouched
              || (via.contains(DiscoveredBy.TEXT) && verdict.group().equals(UrlGroup.UNKNOWN))
              || (via.contains(DiscoveredBy.SITEMAP) && verdict.group().equals(UrlGroup.FILES));
      case FAINT ->
          vouched || via.contains(DiscoveredBy.TEXT) || via.contains(DiscoveredBy.SITEMAP);
    };
  }

  private Decision select(
      String path, NormalizedUrl address, UrlClassification verdict, boolean entry) {
    UrlGroup group = verdict.group();
    CandidateState unwanted = entry ? CandidateState.PASSAGE : CandidateState.REFUSED;
    List<Glob> excluding = matching(exclude, path);
    if (!excluding.isEmpty()) {
      return new Decision(unwanted, UrlGroup.EXCLUDED, "matches --exclude " + excluding.get(0));
    }
    List<Glob> including = matching(include, path);
    if (including.stream().anyMatch(glob -> asksFor(glob.toString(), address, verdict))) {
      return new Decision(CandidateState.WANTED, group, "");
    }
    if (!selection.groups().getOrDefault(group.id(), keptByDefault.contains(group))) {
      boolean hub = verdict.strength() == UrlClassification.Strength.HUB;
      return new Decision(hub ? CandidateState.PASSAGE : unwanted, group, verdict.reason());
    }
    if (include.isEmpty() || !including.isEmpty()) {
      return new Decision(CandidateState.WANTED, group, "");
    }
    CandidateState passing =
        entry || leadsToIncluded(address) ? CandidateState.PASSAGE : CandidateState.DETOUR;
    return new Decision(passing, UrlGroup.EXCLUDED, "matches no --include");
  }

  /** {@code /docs/*} does not ask for {@code /docs/ja/}, nor {@code *.html} for the whole host. */
  private boolean asksFor(String glob, NormalizedUrl address, UrlClassification verdict) {
    if (!grouper.isOnSite(address)) {
      return false;
    }
    if (REPEATS.contains(verdict.group())) {
      return glob.contains(verdict.clue());
    }
    return grouper.isInScope(address) || fixedPart(glob).length() > 1;
  }

  private boolean leadsToIncluded(NormalizedUrl address) {
    String folder = "/" + String.join("/", address.segments()) + "/";
    return selection.include().stream().anyMatch(glob -> fixedPart(glob).startsWith(folder));
  }

  private static String fixedPart(String glob) {
    return WILDCARD.matcher(glob).replaceFirst("");
  }

  private static List<Glob> matching(List<Glob> globs, String path) {
    return globs.stream().filter(glob -> glob.matches(path)).toList();
  }
}
