package dev.blz.activities.discovery.classify;

import dev.blz.activities.discovery.scope.LanguageFolders;
import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.discovery.scope.SectionNames;
import dev.blz.activities.discovery.scope.VersionFolders;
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
 * Learns which folders are other editions of the docs: translations or other versions. A name is
 * rarely proof, since {@code it}, {@code dev} and {@code v1} can be topics too. So a folder counts
 * if it is at the top level, if its pages mirror those of a sibling, or if the site declares it.
 *
 * <p>The {@code observe} methods return the keys of the folders whose classification has changed.
 */
public final class EditionDetector {
  private static final int MIN_EVIDENCE_PAGES = 2;

  private final Scope scope;
  private final UrlClassifier classifier;
  private final Predicate<String> isKnownPage;
  private final VersionParameters versionParameters;
  private final Set<String> wantedFolders = new HashSet<>();
  private final Map<String, UrlClassification> otherEditions = new HashMap<>();
  private final Map<String, FolderCounts> countsByFolder = new HashMap<>();
  private final Map<String, Siblings> siblingsByParent = new HashMap<>();

  /** {@code isKnownPage} tells whether the crawl has seen a {@link NormalizedUrl#pageKey()}. */
  public EditionDetector(Scope scope, UrlClassifier classifier, Predicate<String> isKnownPage) {
    this.scope = scope;
    this.classifier = classifier;
    this.isKnownPage = isKnownPage;
    this.versionParameters = new VersionParameters(scope);
    for (String seed : scope.entries()) {
      for (Folder folder : candidateFolders(NormalizedUrl.of(seed))) {
        wantedFolders.add(folder.key());
        if (VersionFolders.isVersion(folder.name())) {
          siblings(folder).pinVersion(folder.name());
        }
      }
    }
  }

  /** Classifies a URL if it is in a folder that is known to be another edition. */
  public Optional<UrlClassification> classify(NormalizedUrl url) {
    return candidateFolders(url).stream()
        .map(folder -> otherEditions.get(folder.key()))
        .filter(Objects::nonNull)
        .findFirst()
        .or(() -> versionParameters.classify(url));
  }

  /** The URL by which a link is followed within the wanted version. */
  public String inWantedVersion(String url) {
    return versionParameters.pin(url);
  }

  /** Learns from URLs that were discovered together. */
  public List<String> observeUrls(List<NormalizedUrl> urls) {
    versionParameters.observe(urls);
    List<Folder> folders = new ArrayList<>();
    for (NormalizedUrl url : urls) {
      countUnversionedPage(url);
      folders.addAll(candidateFolders(url));
    }
    folders.forEach(folder -> siblings(folder).add(folder.name(), scope.language()));
    for (Folder folder : folders) {
      FolderCounts counts = counts(folder);
      counts.pages++;
      counts.pagesBelow += folder.isLast() ? 0 : 1;
      counts.mirroredPages += isMirrored(folder) ? 1 : 0;
    }
    return markAsOtherEditions(folders.stream().filter(this::isEdition));
  }

  /** Learns from a link that a page marks as its translation or as another version. */
  public List<String> observeAlternate(NormalizedUrl url) {
    return markAsOtherEditions(
        candidateFolders(url).stream()
            .filter(folder -> folder.isLanguage() ? isOtherLanguage(folder) : isMirrored(folder))
            .filter(folder -> isMirrored(folder) || isAtTop(folder) || folder.isLast()));
  }

  /** Learns from the language that a page declares. */
  public List<String> observeLanguage(NormalizedUrl url, String language) {
    return markAsOtherEditions(
        candidateFolders(url).stream()
            .filter(folder -> isOtherLanguage(folder) && folder.matchesLanguage(language)));
  }

  /** Makes a version the wanted one if an unversioned URL redirects to it. */
  public List<String> observeRedirect(NormalizedUrl source, NormalizedUrl target) {
    List<String> adopted = new ArrayList<>();
    for (Folder folder : candidateFolders(target)) {
      if (!folder.isLanguage()
          && target.withSegment(folder.index, "").pageKey().equals(source.pageKey())) {
        wantedFolders.add(folder.key());
        siblings(folder).pinVersion(folder.name());
        if (otherEditions.remove(folder.key()) != null) {
          adopted.add(folder.key());
        }
      }
    }
    return adopted;
  }

  private List<String> markAsOtherEditions(Stream<Folder> folders) {
    List<String> changed = new ArrayList<>();
    for (Folder folder : folders.toList()) {
      UrlGroup group = folder.isLanguage() ? UrlGroup.LANGUAGES : UrlGroup.VERSIONS;
      UrlClassification edition = UrlClassification.certain(group, folder.name());
      if (!wantedFolders.contains(folder.key())
          && otherEditions.putIfAbsent(folder.key(), edition) == null) {
        changed.add(folder.key());
      }
    }
    return changed;
  }

  private boolean isEdition(Folder folder) {
    FolderCounts counts = counts(folder);
    boolean mirrors =
        counts.mirroredPages >= MIN_EVIDENCE_PAGES && counts.mirroredPages * 2 >= counts.pages;
    boolean atTop = isAtTop(folder) && !scope.generated();
    if (folder.isLanguage()) {
      boolean unambiguous = LanguageFolders.isUnambiguous(folder.name());
      // "ts" and "cs" mirror each other in SDK docs, so an ambiguous code must be at the top level.
      // One page named "tr" or "br" may be about an HTML element. If not, it declares its language.
      boolean hasPages =
          counts.mirroredPages > 0
              || counts.pagesBelow > MIN_EVIDENCE_PAGES
              || (folder.url.folder() && !LanguageFolders.isAlsoATerm(folder.name()));
      return isOtherLanguage(folder)
          && ((unambiguous && atTop && hasPages) || (mirrors && (unambiguous || atTop)));
    }
    Siblings siblings = siblings(folder);
    if (mirrors || (atTop && siblings.pinned)) {
      return true;
    }
    boolean outnumbered =
        siblings.unversionedPages >= MIN_EVIDENCE_PAGES && siblings.unversionedPages > counts.pages;
    return atTop
        && VersionFolders.isNumbered(folder.name())
        && (outnumbered || !folder.name().equals(siblings.version));
  }

  private boolean isOtherLanguage(Folder folder) {
    return LanguageFolders.isOtherLanguage(folder.name(), scope.language());
  }

  private boolean isAtTop(Folder folder) {
    return folder.index <= classifier.topicIndex(folder.url, classifier.rootDepth(folder.url));
  }

  /** Whether the page is also known without this folder, or in the wanted sibling folder. */
  private boolean isMirrored(Folder folder) {
    if (folder.isLast()) {
      return false;
    }
    Siblings siblings = siblings(folder);
    return Stream.of("", folder.isLanguage() ? siblings.language : siblings.version)
        .filter(name -> !name.equals(folder.name()))
        .anyMatch(name -> isKnownPage.test(folder.url.withSegment(folder.index, name).pageKey()));
  }

  /** Counts an unversioned docs page for each parent folder that could contain versions. */
  private void countUnversionedPage(NormalizedUrl url) {
    int rootDepth = classifier.rootDepth(url);
    if (rootDepth < 0 || !classifier.classify(url).group().isDocumentation()) {
      return;
    }
    int last = Math.min(classifier.topicIndex(url, rootDepth), url.segments().size() - 1);
    for (int index = last;
        index >= rootDepth && !VersionFolders.isVersion(url.segments().get(index));
        index--) {
      siblingsByParent.computeIfAbsent(url.prefix(index), key -> new Siblings()).unversionedPages++;
    }
  }

  /** The URL's folders below the scope's root whose names could be a language or a version. */
  private List<Folder> candidateFolders(NormalizedUrl url) {
    List<String> segments = url.segments();
    List<Folder> folders = new ArrayList<>();
    for (int index = classifier.rootDepth(url); index >= 0 && index < segments.size(); index++) {
      String name = segments.get(index);
      boolean isTopic = index > 0 && SectionNames.ABOUT_VERSIONS.contains(segments.get(index - 1));
      if (LanguageFolders.tag(name).isPresent() || (!isTopic && VersionFolders.isVersion(name))) {
        folders.add(new Folder(url, index));
      }
    }
    return folders;
  }

  private FolderCounts counts(Folder folder) {
    return countsByFolder.computeIfAbsent(folder.key(), key -> new FolderCounts());
  }

  private Siblings siblings(Folder folder) {
    return siblingsByParent.computeIfAbsent(folder.url.prefix(folder.index), key -> new Siblings());
  }

  private record Folder(NormalizedUrl url, int index) {
    String name() {
      return url.segments().get(index);
    }

    String key() {
      return url.prefix(index + 1);
    }

    boolean isLast() {
      return index == url.segments().size() - 1;
    }

    boolean isLanguage() {
      return LanguageFolders.tag(name()).isPresent();
    }

    boolean matchesLanguage(String language) {
      return isLanguage()
          && LanguageFolders.tag(language)
              .filter(tag -> !LanguageFolders.isOtherLanguage(name(), tag))
              .isPresent();
    }
  }

  private static final class FolderCounts {
    int pages;
    int pagesBelow;
    int mirroredPages;
  }

  /** The wanted language and version among the subfolders of one folder. */
  private static final class Siblings {
    String version = "";
    String language = "";
    boolean pinned;
    int unversionedPages;

    void pinVersion(String name) {
      version = name;
      pinned = true;
    }

    void add(String name, String wantedLanguage) {
      Optional<String> tag = LanguageFolders.tag(name);
      if (tag.isPresent()) {
        language = LanguageFolders.isSameLanguage(tag.get(), wantedLanguage) ? name : language;
      } else if (version.isEmpty()
          || (!pinned && VersionFolders.PREFERENCE.compare(name, version) > 0)) {
        version = name;
      }
    }
  }
}
