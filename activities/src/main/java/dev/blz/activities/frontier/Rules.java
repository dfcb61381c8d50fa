package dev.blz.activities.frontier;

import dev.blz.activities.discovery.Survey;
import dev.blz.activities.glob.Glob;
import dev.blz.activities.robots.Robots;
import dev.blz.activities.scope.Address;
import dev.blz.activities.scope.Editions;
import dev.blz.activities.scope.Group;
import dev.blz.activities.scope.Grouper;
import dev.blz.activities.scope.Verdict;
import dev.blz.library.source.Selection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** Decides whether a URL is wanted: by its group, the user's selection and robots.txt. */
final class Rules {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{].*");
  private static final Set<Group> REPEATS =
      Set.of(Group.LANGUAGES, Group.VERSIONS, Group.HELPERS, Group.FILES);

  private final Selection selection;
  private final Grouper grouper;
  private final Editions editions;
  private final List<Glob> include;
  private final List<Glob> exclude;
  private final Map<String, Robots> robots = new HashMap<>();
  private final Set<Group> keptByDefault = new HashSet<>(Set.of(Group.DOCS, Group.API));

  /** What to do with a URL, and if it is not to be kept, why. */
  record Decision(State state, Group group, String reason) {}

  Rules(Survey survey, Selection selection, Grouper grouper, Editions editions) {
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
                robots.put(Address.of(url).site(), Robots.parse(url, text));
              }
            });
    if (survey.scope().keepsUnknown()) {
      keptByDefault.add(Group.UNKNOWN);
    }
    survey.entrySite().map(Group::host).ifPresent(keptByDefault::add);
  }

  Decision decide(String url, Address address, Set<Via> via) {
    Verdict verdict = verdict(address, via);
    Decision decision =
        select(HttpUrl.get(url).encodedPath(), address, verdict, via.contains(Via.ENTRY));
    return decision.state == State.REFUSED || robotsAllow(url, address)
        ? decision
        : new Decision(State.REFUSED, Group.ROBOTS, Group.ROBOTS.label());
  }

  boolean robotsAllow(String url, Address address) {
    Robots rules = robots.get(address.site());
    return rules == null || rules.allows(url);
  }

  /** Whether nothing that depends on the exact spelling stands against a URL. */
  boolean permits(String url) {
    HttpUrl parsed = HttpUrl.get(url);
    String path = parsed.encodedPath();
    return matching(exclude, path).isEmpty()
        && (include.isEmpty() || !matching(include, path).isEmpty())
        && robotsAllow(url, Address.of(parsed));
  }

  private Verdict verdict(Address address, Set<Via> via) {
    Verdict verdict = grouper.judge(address);
    if (via.contains(Via.ENTRY) || (via.contains(Via.INDEX) && grouper.isOnSite(address))) {
      return verdict.group().isDocumentation() ? verdict : Verdict.of(Group.DOCS);
    }
    return editions
        .judge(address)
        .orElse(isOverruled(verdict, via) ? Verdict.of(Group.DOCS) : verdict);
  }

  private static boolean isOverruled(Verdict verdict, Set<Via> via) {
    boolean vouched = via.contains(Via.MENU) || via.contains(Via.KNOWN);
    return switch (verdict.strength()) {
      case FIRM, HUB -> false;
      case DOUBTFUL ->
          vouched
              || (via.contains(Via.TEXT) && verdict.group().equals(Group.UNKNOWN))
              || (via.contains(Via.SITEMAP) && verdict.group().equals(Group.FILES));
      case FAINT -> vouched || via.contains(Via.TEXT) || via.contains(Via.SITEMAP);
    };
  }

  private Decision select(String path, Address address, Verdict verdict, boolean entry) {
    Group group = verdict.group();
    State unwanted = entry ? State.PASSAGE : State.REFUSED;
    List<Glob> excluding = matching(exclude, path);
    if (!excluding.isEmpty()) {
      return new Decision(unwanted, Group.EXCLUDED, "matches --exclude " + excluding.get(0));
    }
    List<Glob> including = matching(include, path);
    if (including.stream().anyMatch(glob -> asksFor(glob.toString(), address, verdict))) {
      return new Decision(State.WANTED, group, "");
    }
    if (!selection.groups().getOrDefault(group.id(), keptByDefault.contains(group))) {
      boolean hub = verdict.strength() == Verdict.Strength.HUB;
      return new Decision(hub ? State.PASSAGE : unwanted, group, verdict.reason());
    }
    if (include.isEmpty() || !including.isEmpty()) {
      return new Decision(State.WANTED, group, "");
    }
    State passing = entry || leadsToIncluded(address) ? State.PASSAGE : State.DETOUR;
    return new Decision(passing, Group.EXCLUDED, "matches no --include");
  }

  /** {@code /docs/*} does not ask for {@code /docs/ja/}, nor {@code *.html} for the whole host. */
  private boolean asksFor(String glob, Address address, Verdict verdict) {
    if (!grouper.isOnSite(address)) {
      return false;
    }
    if (REPEATS.contains(verdict.group())) {
      return glob.contains(verdict.clue());
    }
    return grouper.isInScope(address) || fixedPart(glob).length() > 1;
  }

  private boolean leadsToIncluded(Address address) {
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
