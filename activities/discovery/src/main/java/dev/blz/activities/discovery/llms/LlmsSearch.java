package dev.blz.activities.discovery.llms;

import static dev.blz.library.error.NextStep.Action.SET_EXCLUDE;
import static dev.blz.library.error.NextStep.Action.SET_INCLUDE;

import dev.blz.activities.convert.llms.LlmsTxt;
import dev.blz.activities.discovery.probe.SiteClient;
import dev.blz.activities.discovery.scope.ScopeFinder;
import dev.blz.activities.discovery.scope.ScopeMatcher;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.web.UrlFolders;
import dev.blz.activities.web.WebUrls;
import dev.blz.activities.web.glob.GlobFilter;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Looks for the index and the full text that cover a scope. */
public final class LlmsSearch {
  /** An llms.txt of up to this many bytes only describes its site. */
  private static final int MAX_DESCRIPTION_BYTES = 200;

  private final LlmsFileDownloader files;
  private final Recipe recipe;
  private final GlobFilter globs;
  private final int maxNesting;
  private final Consumer<String> notes;

  /**
   * The llms files of a scope.
   *
   * @param nearestIndex the nearest {@code llms.txt}, which gives the site's name even if it lists
   *     no page
   * @param prose the text of that file, if it is worth keeping as a page
   * @param indexLastModified the {@code Last-Modified} header of that file
   */
  public record Found(
      @Nullable SiteIndex nearestIndex,
      @Nullable Prose prose,
      @Nullable String indexLastModified,
      @Nullable LlmsFile fullText) {
    public static final Found NOTHING = new Found(null, null, null, null);

    Found withFullText(@Nullable LlmsFile file) {
      return new Found(nearestIndex, prose, indexLastModified, file);
    }

    public @Nullable SiteIndex index() {
      return nearestIndex == null || nearestIndex.entries().isEmpty() ? null : nearestIndex;
    }
  }

  /** What an {@code llms.txt} says besides its links. */
  public record Prose(String url, String markdown) {}

  public LlmsSearch(
      LlmsFileDownloader files, Recipe recipe, Settings settings, Consumer<String> notes) {
    this.files = files;
    this.recipe = recipe;
    this.globs = GlobFilter.of(recipe.selection().include(), recipe.selection().exclude());
    this.maxNesting = settings.get(FetchSettings.NESTING);
    this.notes = notes;
  }

  /** Starts downloading indexes that may be needed later. Full texts are too large to prefetch. */
  public void prefetchIndexes(LlmsUrls urls) {
    urls.indexes().forEach(files::prefetch);
  }

  /** Finds the llms files of a scope. The titles are those of pages known to be in scope. */
  public Found search(ScopeMatcher matcher, LlmsUrls urls, List<String> titles) {
    prefetchIndexes(urls);
    if (wantsFullText()) {
      urls.fullTexts().forEach(files::prefetch);
    }
    List<String> fullTexts = new ArrayList<>(urls.fullTexts());
    Found found = findIndex(matcher, urls, fullTexts);
    int indexEntries = found.nearestIndex() == null ? 0 : found.nearestIndex().entries().size();
    LlmsFile fullText =
        fullTexts.stream()
            .filter(url -> wantsFullText())
            .distinct()
            .flatMap(url -> files.find(url).stream())
            .filter(file -> acceptAndFilter(file, matcher, indexEntries, titles))
            .findFirst()
            .filter(file -> isCurrentEnough(file, found.index()))
            .map(files::keep)
            .orElse(null);
    return found.withFullText(fullText);
  }

  /**
   * Finds the nearest index that lists pages in scope. Adds to {@code fullTexts} the URLs that the
   * indexes refer to.
   */
  private Found findIndex(ScopeMatcher matcher, LlmsUrls urls, List<String> fullTexts) {
    Found found = Found.NOTHING;
    for (String url : urls.indexes()) {
      LlmsFile file = found.index() == null ? files.find(url).orElse(null) : null;
      if (file != null) {
        LlmsTxt text = files.parse(file);
        fullTexts.addAll(
            text.kind() == LlmsTxt.Kind.FULL_TEXT ? List.of(url) : linkedFullText(text, file));
        SiteIndex index =
            BasePath.restore(
                new LlmsIndexReader(files, matcher, maxNesting, notes).read(file, text.index()),
                files);
        if (!index.entries().isEmpty() || (found.nearestIndex() == null && matcher.covers(url))) {
          Prose prose =
              text.prose() != null && matcher.covers(file.url())
                  ? new Prose(file.url(), text.prose())
                  : null;
          found = new Found(index, prose, file.validators().lastModified(), null);
        }
      }
    }
    return found;
  }

  /**
   * Uses an {@code llms.txt} that lists no page as the full text, for a site with no other text.
   *
   * @param evenIfShort whether to accept even a mere description of the site
   */
  public Found withProseAsText(Found found, boolean evenIfShort) {
    SiteIndex nearestIndex = found.nearestIndex();
    if (nearestIndex == null
        || found.index() != null
        || found.fullText() != null
        || !wantsFullText()) {
      return found;
    }
    return files
        .find(nearestIndex.url())
        .filter(file -> files.parse(file).kind() == LlmsTxt.Kind.PROSE)
        .filter(file -> evenIfShort || file.path().toFile().length() > MAX_DESCRIPTION_BYTES)
        .map(file -> found.withFullText(files.keep(file)))
        .orElse(found);
  }

  /**
   * Uses a text that the user typed. If it is an llms file, the globs apply to it, and the index in
   * its folder is read too.
   */
  public Found fromTypedText(LlmsFile file) {
    if (!HttpUrl.get(file.requestedUrl()).encodedPath().contains("/llms")) {
      return Found.NOTHING.withFullText(files.keep(file));
    }
    String folder = UrlFolders.containing(file.requestedUrl());
    ScopeMatcher matcher = new ScopeMatcher(ScopeFinder.ofFolder(folder));
    SiteIndex index =
        findIndex(matcher, LlmsUrls.in(List.of(folder)), new ArrayList<>()).nearestIndex();
    if (!acceptAndFilter(file, matcher, 0, List.of())) {
      throw BlzException.withSteps(
          ErrorCode.FAILED,
          "No page of " + file.url() + " is selected.",
          "Change %s or %s.",
          SET_INCLUDE.step(),
          SET_EXCLUDE.step());
    }
    return new Found(index, null, null, files.keep(file));
  }

  /** Reports a full text that lags its index. If it lags far, the listed pages are read instead. */
  private boolean isCurrentEnough(LlmsFile file, @Nullable SiteIndex index) {
    if (index == null || file.unchanged()) {
      return true;
    }
    FullTextGap gap = FullTextGap.of(file, index, globs);
    if (gap.missing().isEmpty()) {
      return true;
    }
    boolean readsPages =
        recipe.strategy() == Strategy.AUTO
            && gap.isLarge()
            && index.entries().size() < recipe.selection().limit()
            && files.anyExists(gap.examples());
    notes.accept(
        "%s lacks %d of the %d pages that llms.txt lists, such as %s. %s"
            .formatted(
                file.url(),
                gap.missing().size(),
                gap.listed(),
                gap.missing().get(0),
                readsPages
                    ? "The listed pages are read instead."
                    : "--strategy index reads them all."));
    return !readsPages;
  }

  private boolean wantsFullText() {
    return recipe.strategy() == Strategy.AUTO || recipe.strategy() == Strategy.FULL;
  }

  private static List<String> linkedFullText(LlmsTxt text, LlmsFile file) {
    return text.fullTextUrl() == null
        ? List.of()
        : SiteClient.urlsToTry(text.fullTextUrl(), file.url());
  }

  /** Whether a file can serve as the scope's full text. If so, its other pages are removed. */
  private boolean acceptAndFilter(
      LlmsFile file, ScopeMatcher matcher, int indexEntries, List<String> titles) {
    if (file.unchanged()) {
      return true;
    }
    boolean keepAll = matcher.wantsAllEntriesOf(file.requestedUrl());
    if (isOnlyLinks(file)) {
      return false;
    }
    if (keepAll && globs.isEmpty()) {
      return true;
    }
    SiteIndex siblingIndex =
        files
            .find(UrlFolders.containing(file.requestedUrl()) + LlmsUrls.INDEX_NAME)
            .map(files::parse)
            .map(LlmsTxt::index)
            .orElse(null);
    FullTextFilter filter = new FullTextFilter(file, siblingIndex);
    if (!filter.hasUrls()) {
      boolean accepted =
          keepAll
              || files.isPreviousFullText(file.url())
              || coversOnlyScope(matcher, filter, siblingIndex, titles);
      if (accepted && !globs.isEmpty()) {
        notes.accept(
            file.url()
                + " gives its pages no URLs, so --include and --exclude do not apply to it.");
      }
      return accepted;
    }
    Predicate<String> inScope =
        url -> keepAll || matcher.covers(WebUrls.onOriginOf(file.requestedUrl(), url));
    Predicate<String> wanted = inScope.and(url -> globs.allows(HttpUrl.get(url).encodedPath()));
    if (filter.count(wanted) == 0 || (!keepAll && filter.count(inScope) * 2 < indexEntries)) {
      return false;
    }
    UncheckedIo.run(() -> filter.keepOnly(wanted));
    return true;
  }

  /** Some sites serve an index, or links to other files, under the name llms-full.txt. */
  private boolean isOnlyLinks(LlmsFile file) {
    LlmsTxt.Kind kind = files.parse(file).kind();
    return kind == LlmsTxt.Kind.INDEX || kind == LlmsTxt.Kind.BUNDLES;
  }

  /** Whether a full text from a parent folder, with no URLs to filter by, fits the scope. */
  private static boolean coversOnlyScope(
      ScopeMatcher matcher, FullTextFilter filter, @Nullable SiteIndex index, List<String> titles) {
    if (index != null && !index.entries().isEmpty()) {
      return index.entries().stream().allMatch(entry -> matcher.covers(entry.url()));
    }
    return matcher.includesDocsFolder() && titles.stream().anyMatch(filter::hasTitle);
  }
}
