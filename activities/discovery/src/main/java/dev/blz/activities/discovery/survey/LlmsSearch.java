package dev.blz.activities.discovery.survey;

import dev.blz.activities.convert.llms.LlmsTxt;
import dev.blz.activities.discovery.scope.ScopeFinder;
import dev.blz.activities.discovery.survey.LlmsFileDownloader.TextFile;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.web.UrlFolders;
import dev.blz.activities.web.WebUrls;
import dev.blz.activities.web.glob.Glob;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Looks for the index and the full text that cover a scope. */
final class LlmsSearch {
  private static final String INDEX = "llms.txt";
  private static final String FULL = "llms-full.txt";
  private static final int LONGEST_DESCRIPTION = 200;
  private static final Pattern LINKED = Pattern.compile("<([^>]+)>([^<]*)");

  private final SiteClient site;
  private final LlmsFileDownloader files;
  private final Recipe recipe;
  private final @Nullable String storedFullText;

  /**
   * The llms files of a scope.
   *
   * @param about what the nearest {@code llms.txt} says of the site, even if it lists no page
   * @param indexDate the index's {@code Last-Modified}
   */
  record Found(
      @Nullable SiteIndex about,
      @Nullable String indexDate,
      Survey.@Nullable FullTextFile fullText) {
    static final Found NOTHING = new Found(null, null, null);

    @Nullable SiteIndex index() {
      return about == null || about.entries().isEmpty() ? null : about;
    }
  }

  /** The files to try, the likeliest first. */
  record Places(List<String> indexes, List<String> fullTexts) {
    static final Places NONE = new Places(List.of(), List.of());

    static Places in(List<String> folders) {
      return new Places(
          folders.stream().map(folder -> folder + INDEX).toList(),
          folders.stream().map(folder -> folder + FULL).toList());
    }

    /** Those that an answer's {@code Link} and {@code X-Llms-Txt} headers name. */
    static Places namedBy(FetchResult.Answer answer) {
      Stream<String> linked =
          answer.headers().values("Link").stream()
              .flatMap(header -> LINKED.matcher(header).results())
              .filter(link -> link.group().contains("llms"))
              .map(link -> link.group(1));
      List<String> urls =
          Stream.concat(linked, answer.headers().values("X-Llms-Txt").stream())
              .map(named -> WebUrls.resolve(HttpUrl.get(answer.url()), named))
              .filter(Objects::nonNull)
              .flatMap(url -> SiteClient.placesOf(url.toString(), answer.url()).stream())
              .toList();
      return new Places(
          urls.stream().filter(url -> !url.contains("full")).toList(),
          urls.stream().filter(url -> url.contains("full")).toList());
    }

    Places then(Places more) {
      return new Places(join(indexes, more.indexes), join(fullTexts, more.fullTexts));
    }

    private static List<String> join(List<String> first, List<String> then) {
      return Stream.concat(first.stream(), then.stream()).distinct().toList();
    }
  }

  LlmsSearch(
      SiteClient site, LlmsFileDownloader files, Recipe recipe, @Nullable String storedFullText) {
    this.site = site;
    this.files = files;
    this.recipe = recipe;
    this.storedFullText = storedFullText;
  }

  /** Starts reading indexes that may be needed later; a full text is too large for that. */
  void expect(Places places) {
    places.indexes().forEach(files::prefetch);
  }

  private void prefetch(Places places) {
    expect(places);
    if (wantsFullText()) {
      places.fullTexts().forEach(files::prefetch);
    }
  }

  /**
   * @param titles of pages that are known to be in scope
   */
  Found search(PathCoverage coverage, Places places, List<String> titles) {
    prefetch(places);
    List<String> fullTexts = new ArrayList<>(places.fullTexts());
    Found found = index(coverage, places, fullTexts);
    int listed = found.about() == null ? 0 : found.about().entries().size();
    Survey.FullTextFile fullText =
        fullTexts.stream()
            .filter(url -> wantsFullText())
            .distinct()
            .flatMap(url -> files.find(url).stream())
            .filter(file -> take(file, coverage, listed, titles))
            .findFirst()
            .map(files::keep)
            .orElse(null);
    return new Found(found.about(), found.indexDate(), fullText);
  }

  /** The nearest index that lists pages in scope. Adds the full texts that indexes point to. */
  Found index(PathCoverage coverage, Places places, List<String> fullTexts) {
    Found found = Found.NOTHING;
    for (String url : places.indexes()) {
      TextFile file = found.index() == null ? files.find(url).orElse(null) : null;
      if (file != null) {
        LlmsTxt text = files.parse(file);
        fullTexts.addAll(text.kind() == LlmsTxt.Kind.FULL_TEXT ? List.of(url) : bundle(text, file));
        SiteIndex index = LlmsIndexReader.read(site, files, coverage, file, text.index());
        if (!index.entries().isEmpty() || (found.about() == null && coverage.covers(url))) {
          found = new Found(index, file.validators().lastModified(), null);
        }
      }
    }
    return found;
  }

  /**
   * Takes an {@code llms.txt} that lists nothing for the content, where the site has no more to
   * give.
   *
   * @param howeverShort whether even a mere description is better than what the site has
   */
  Found withProseAsText(Found found, boolean howeverShort) {
    SiteIndex about = found.about();
    if (about == null || found.index() != null || found.fullText() != null || !wantsFullText()) {
      return found;
    }
    return files
        .find(about.url())
        .filter(file -> files.parse(file).kind() == LlmsTxt.Kind.PROSE)
        .filter(file -> howeverShort || file.path().toFile().length() > LONGEST_DESCRIPTION)
        .map(file -> new Found(about, found.indexDate(), files.keep(file)))
        .orElse(found);
  }

  /** For a full text that the user typed. */
  void cutToSelection(TextFile file) {
    if (!take(
        file,
        new PathCoverage(ScopeFinder.ofFolder(UrlFolders.around(file.askedUrl()))),
        0,
        List.of())) {
      throw new BlzException(
          ErrorCode.FAILED,
          "No page of " + file.url() + " is selected.",
          "Change --include or --exclude.");
    }
  }

  private boolean wantsFullText() {
    return recipe.strategy() == Strategy.AUTO || recipe.strategy() == Strategy.FULL;
  }

  private static List<String> bundle(LlmsTxt text, TextFile file) {
    return text.fullTextUrl() == null
        ? List.of()
        : SiteClient.placesOf(text.fullTextUrl(), file.url());
  }

  /** Whether a file is the text of the scope, to which it is then cut. */
  private boolean take(TextFile file, PathCoverage coverage, int listed, List<String> titles) {
    if (file.unchanged()) {
      return true;
    }
    boolean whole = coverage.takesWhole(file.askedUrl());
    if (isOnlyLinks(file)) {
      return false;
    }
    Selection selection = recipe.selection();
    if (whole && selection.include().isEmpty() && selection.exclude().isEmpty()) {
      return true;
    }
    SiteIndex beside =
        files
            .find(UrlFolders.around(file.askedUrl()) + INDEX)
            .map(files::parse)
            .map(LlmsTxt::index)
            .orElse(null);
    FullTextFilter cut = new FullTextFilter(file, beside);
    if (!cut.hasUrls()) {
      boolean taken =
          whole || file.url().equals(storedFullText) || isAbout(coverage, cut, beside, titles);
      if (taken && !(selection.include().isEmpty() && selection.exclude().isEmpty())) {
        site.probes()
            .note(
                file.url()
                    + " gives its pages no URLs, so --include and --exclude do not apply to it.");
      }
      return taken;
    }
    Predicate<String> inScope =
        url -> whole || coverage.covers(SiteClient.onOriginOf(file.askedUrl(), url));
    Predicate<String> wanted = inScope.and(selected(selection));
    if (cut.count(wanted) == 0 || (!whole && cut.count(inScope) * 2 < listed)) {
      return false;
    }
    cut.keepOnly(wanted);
    return true;
  }

  /** Some sites serve their index, or a pointer to other bundles, under the full text's name. */
  private boolean isOnlyLinks(TextFile file) {
    LlmsTxt.Kind kind = files.parse(file).kind();
    return kind == LlmsTxt.Kind.INDEX || kind == LlmsTxt.Kind.BUNDLES;
  }

  /** Whether a text from higher up, which cannot be cut, is about the scope alone. */
  private static boolean isAbout(
      PathCoverage coverage, FullTextFilter cut, @Nullable SiteIndex index, List<String> titles) {
    if (index != null && !index.entries().isEmpty()) {
      return index.entries().stream().allMatch(entry -> coverage.covers(entry.url()));
    }
    return coverage.isAllDocs() && titles.stream().anyMatch(cut::hasTitle);
  }

  private static Predicate<String> selected(Selection selection) {
    List<Glob> include = selection.include().stream().map(Glob::of).toList();
    List<Glob> exclude = selection.exclude().stream().map(Glob::of).toList();
    return url -> {
      String path = HttpUrl.get(url).encodedPath();
      return (include.isEmpty() || include.stream().anyMatch(glob -> glob.matches(path)))
          && exclude.stream().noneMatch(glob -> glob.matches(path));
    };
  }
}
