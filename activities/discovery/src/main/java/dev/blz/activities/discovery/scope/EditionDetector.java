package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.NormalizedUrl;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Learns which folders repeat the docs in another language or for another version. A name is seldom
 * proof: {@code it}, {@code dev} and {@code v1} are subjects too. So a folder counts when it stands
 * where editions do, when its pages have twins beside it, or when the site says so.
 */
public final class EditionDetector {
  private static final int TWINS_NEEDED = 2;

  private final Scope scope;
  private final UrlClassifier grouper;
  private final Predicate<String> isKnownPage;
  private final Set<String> own = new HashSet<>();
  private final Map<String, UrlClassification> others = new HashMap<>();
  private final Map<String, Tally> tallies = new HashMap<>();
  private final Map<String, Siblings> parents = new HashMap<>();

  /**
   * @param isKnownPage tells by {@link NormalizedUrl#pageKey()} whether the crawl has met a page
   */
  public EditionDetector(Scope scope, UrlClassifier grouper, Predicate<String> isKnownPage) {
    this.scope = scope;
    this.grouper = grouper;
    this.isKnownPage = isKnownPage;
    for (String entry : scope.entries()) {
      for (Folder folder : folders(NormalizedUrl.of(entry))) {
        own.add(folder.key());
        if (VersionFolders.isVersion(folder.name())) {
          siblings(folder).startedFrom(folder.name());
        }
      }
    }
  }

  /** The verdict on an address in a folder that is known to be another edition. */
  public Optional<UrlClassification> judge(NormalizedUrl address) {
    return folders(address).stream()
        .map(folder -> others.get(folder.key()))
        .filter(Objects::nonNull)
        .findFirst();
  }

  /**
   * Weighs URLs that were met together. Returns the keys of the folders that it newly rules out.
   */
  public List<String> meet(List<NormalizedUrl> addresses) {
    List<Folder> folders = new ArrayList<>();
    for (NormalizedUrl address : addresses) {
      countPlainPage(address);
      folders.addAll(folders(address));
    }
    folders.forEach(folder -> siblings(folder).meet(folder.name(), scope.language()));
    folders.forEach(folder -> tally(folder).add(hasTwin(folder)));
    return ruleOut(folders.stream().filter(this::isEdition));
  }

  /** Weighs a link that a page offers as its own translation or other version. */
  public List<String> meetAlternate(NormalizedUrl address) {
    return ruleOut(
        folders(address).stream()
            .filter(folder -> folder.isLanguage() ? isForeign(folder) : hasTwin(folder))
            .filter(folder -> hasTwin(folder) || isAtTop(folder) || folder.isLast()));
  }

  /** Weighs the language that a page declares. */
  public List<String> meetPage(NormalizedUrl address, String language) {
    return ruleOut(
        folders(address).stream().filter(folder -> isForeign(folder) && folder.names(language)));
  }

  /**
   * Takes the version that a page without one redirects to as the version that is wanted. Returns
   * the keys of the folders that are thereby no longer ruled out.
   */
  public List<String> adopt(NormalizedUrl from, NormalizedUrl to) {
    List<String> adopted = new ArrayList<>();
    for (Folder folder : folders(to)) {
      if (!folder.isLanguage()
          && to.withSegment(folder.index, "").pageKey().equals(from.pageKey())) {
        own.add(folder.key());
        siblings(folder).startedFrom(folder.name());
        if (others.remove(folder.key()) != null) {
          adopted.add(folder.key());
        }
      }
    }
    return adopted;
  }

  private List<String> ruleOut(Stream<Folder> folders) {
    List<String> fresh = new ArrayList<>();
    for (Folder folder : folders.toList()) {
      UrlClassification verdict =
          UrlClassification.firm(
              folder.isLanguage() ? UrlGroup.LANGUAGES : UrlGroup.VERSIONS, folder.name());
      if (!own.contains(folder.key()) && others.putIfAbsent(folder.key(), verdict) == null) {
        fresh.add(folder.key());
      }
    }
    return fresh;
  }

  private boolean isEdition(Folder folder) {
    Tally tally = tally(folder);
    boolean mirrors = tally.twins >= TWINS_NEEDED && tally.twins * 2 >= tally.pages;
    boolean atTop = isAtTop(folder) && !scope.generated();
    if (folder.isLanguage()) {
      boolean plain = LanguageFolders.isPlain(folder.name());
      // "ts" and "cs" mirror each other in the docs of an SDK, so a rare code must be at the top.
      return isForeign(folder) && ((plain && atTop) || (mirrors && (plain || atTop)));
    }
    Siblings siblings = siblings(folder);
    if (mirrors || (atTop && siblings.started)) {
      return true;
    }
    boolean outnumbered = siblings.plainPages >= TWINS_NEEDED && siblings.plainPages > tally.pages;
    return atTop
        && VersionFolders.isNumbered(folder.name())
        && (outnumbered || !folder.name().equals(siblings.version));
  }

  private boolean isForeign(Folder folder) {
    return folder.isLanguage() && !folder.names(scope.language());
  }

  private boolean isAtTop(Folder folder) {
    return folder.index <= grouper.top(folder.address, grouper.rootDepth(folder.address));
  }

  /** Whether the page is also known without the folder, or in the folder that is wanted. */
  private boolean hasTwin(Folder folder) {
    if (folder.isLast()) {
      return false;
    }
    Siblings siblings = siblings(folder);
    return Stream.of("", folder.isLanguage() ? siblings.language : siblings.version)
        .filter(name -> !name.equals(folder.name()))
        .anyMatch(
            name -> isKnownPage.test(folder.address.withSegment(folder.index, name).pageKey()));
  }

  /** Counts docs that stand in no version's folder, for each folder where versions could. */
  private void countPlainPage(NormalizedUrl address) {
    int from = grouper.rootDepth(address);
    if (from < 0 || !grouper.judge(address).group().isDocumentation()) {
      return;
    }
    int last = Math.min(grouper.top(address, from), address.segments().size() - 1);
    for (int index = last;
        index >= from && !VersionFolders.isVersion(address.segments().get(index));
        index--) {
      parents.computeIfAbsent(address.prefix(index), key -> new Siblings()).plainPages++;
    }
  }

  /** The folders of an address, below the scope's root, whose names could be an edition's. */
  private List<Folder> folders(NormalizedUrl address) {
    List<String> segments = address.segments();
    List<Folder> folders = new ArrayList<>();
    for (int index = grouper.rootDepth(address); index >= 0 && index < segments.size(); index++) {
      String name = segments.get(index);
      boolean subject = index > 0 && SectionNames.ABOUT_VERSIONS.has(segments.get(index - 1));
      if (LanguageFolders.tag(name).isPresent() || (!subject && VersionFolders.isVersion(name))) {
        folders.add(new Folder(address, index));
      }
    }
    return folders;
  }

  private Tally tally(Folder folder) {
    return tallies.computeIfAbsent(folder.key(), key -> new Tally());
  }

  private Siblings siblings(Folder folder) {
    return parents.computeIfAbsent(folder.address.prefix(folder.index), key -> new Siblings());
  }

  private record Folder(NormalizedUrl address, int index) {
    String name() {
      return address.segments().get(index);
    }

    String key() {
      return address.prefix(index + 1);
    }

    boolean isLast() {
      return index == address.segments().size() - 1;
    }

    boolean isLanguage() {
      return LanguageFolders.tag(name()).isPresent();
    }

    boolean names(String language) {
      return LanguageFolders.tag(name())
          .flatMap(
              tag ->
                  LanguageFolders.tag(language).filter(other -> LanguageFolders.same(tag, other)))
          .isPresent();
    }
  }

  private static final class Tally {
    int pages;
    int twins;

    void add(boolean twin) {
      pages++;
      twins += twin ? 1 : 0;
    }
  }

  /** The editions that are wanted among the children of one folder. */
  private static final class Siblings {
    String version = "";
    String language = "";
    boolean started;
    int plainPages;

    void startedFrom(String name) {
      version = name;
      started = true;
    }

    void meet(String name, String wantedLanguage) {
      Optional<String> tag = LanguageFolders.tag(name);
      if (tag.isPresent()) {
        language = LanguageFolders.same(tag.get(), wantedLanguage) ? name : language;
      } else if (version.isEmpty()
          || (!started && VersionFolders.PREFERENCE.compare(name, version) > 0)) {
        version = name;
      }
    }
  }
}
