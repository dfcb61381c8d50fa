package dev.blz.activities.sources;

import static dev.blz.library.error.NextStep.Action.SET_EXCLUDE;
import static dev.blz.library.error.NextStep.Action.SET_INCLUDE;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.sources.git.GitRepository;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.FileNote;
import dev.blz.activities.sources.listing.OriginSnapshot;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.activities.sources.maven.Coordinates;
import dev.blz.activities.sources.maven.MavenClient;
import dev.blz.activities.sources.packages.PackageSnapshot;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a file, folder, repository or package as pages. */
public final class OriginReader {
  /** A package's docs URL is shown in a suggested command, so it must be safe in a shell. */
  private static final Pattern SHELL_SAFE_URL = Pattern.compile("[\\w:/.%~#=+,-]+");

  private final Settings settings;
  private final IntConsumer fileCount;

  /**
   * What a read found besides its pages, of which there was at least one.
   *
   * @param version a package's version, or the git ref that was requested
   * @param commit the known commit for the next read, unless the recipe changes
   * @param verbatim whether the pages keep the exact lines of a single Markdown file
   * @param docsUrl the documentation site that a package names, which the user may want to crawl
   * @param unreadable files or folders that exist but could not be read
   * @param skipped files and folders that are not documentation
   * @param warnings problems with pages that were read, such as truncation
   */
  public record Result(
      String name,
      @Nullable String summary,
      @Nullable String version,
      String commit,
      boolean verbatim,
      @Nullable String docsUrl,
      List<FileNote> unreadable,
      List<FileNote> skipped,
      List<FileNote> warnings) {}

  public OriginReader(Settings settings) {
    this(settings, files -> {});
  }

  /** Tells {@code fileCount} how many files there are, before it reads them. */
  public OriginReader(Settings settings, IntConsumer fileCount) {
    this.settings = settings;
    this.fileCount = fileCount;
  }

  /**
   * Emits the pages in reading order. An interrupt stops the read and any program that it runs.
   *
   * @param scratch a folder for downloads, which are deleted before this method returns
   * @return empty if the origin is still at the known commit, so that no page was read
   * @throws BlzException if the origin cannot be fetched, or none of its files yields a page
   */
  public Optional<Result> read(
      Recipe recipe, Path scratch, @Nullable String knownCommit, Consumer<Page> pages) {
    Origin origin = TargetParser.revalidate(recipe.origin());
    FileFilter filter = new FileFilter(recipe.selection(), origin.paths());
    try {
      Path tempFolder =
          Files.createTempDirectory(Files.createDirectories(scratch), "origin").toAbsolutePath();
      try {
        if (origin.kind().isPackage()) {
          Optional<PackageSnapshot> opened =
              PackagePageReader.readerOf(origin, settings, tempFolder).open(filter, knownCommit);
          var rest = new PackagePageReader(settings, recipe, tempFolder, pages);
          return opened.isEmpty()
              ? Optional.empty()
              : Optional.of(
                  read(
                      recipe,
                      opened.get().documents(),
                      tempFolder,
                      pages,
                      () -> rest.readGuidesAndApi(opened.get(), filter)));
        }
        Optional<OriginSnapshot> snapshot =
            switch (origin.kind()) {
              case PATH ->
                  LocalFiles.open(
                      Path.of(origin.location()), filter, knownCommit, tempFolder, settings);
              case GIT ->
                  new GitRepository(settings, origin, tempFolder)
                      .open(recipe.selection(), knownCommit);
              default -> throw new IllegalArgumentException("A site is crawled, not read");
            };
        return snapshot.isEmpty()
            ? Optional.empty()
            : Optional.of(read(recipe, snapshot.get(), tempFolder, pages, () -> 0));
      } finally {
        AtomicFiles.deleteTree(tempFolder);
      }
    } catch (IOException e) {
      throw new BlzException(
          ErrorCode.FAILED,
          "Cannot read " + origin.target() + ": " + e,
          "Check its permissions and the free disk space.",
          e);
    }
  }

  /**
   * Gets into the tools' caches, in one run, what would take a slow run for each of these origins.
   */
  public void prefetch(List<Origin> origins, Path scratch) throws IOException {
    List<Origin> artifacts =
        origins.stream().filter(origin -> origin.kind() == Origin.Kind.MAVEN).toList();
    if (!artifacts.isEmpty()) {
      new MavenClient(settings, scratch, artifacts.get(0).projectFolder())
          .prefetchSources(
              artifacts.stream()
                  .map(
                      origin ->
                          Coordinates.of(origin.location(), requireNonNullElse(origin.ref(), "")))
                  .toList());
    }
  }

  /** Emits the pages that follow those of the files, and returns their number. */
  private interface FurtherPages {
    int read() throws IOException;
  }

  private Result read(
      Recipe recipe,
      OriginSnapshot snapshot,
      Path scratch,
      Consumer<Page> pages,
      FurtherPages further)
      throws IOException {
    Origin origin = recipe.origin();
    FileListing listing = snapshot.listing();
    FilePageReader reader =
        new FilePageReader(
            settings, snapshot, scratch, ContentSelectors.of(recipe.scraping()), pages);
    List<SourceFile> files = listing.files();
    fileCount.accept(files.size());
    boolean isSingleFile =
        origin.kind() == Origin.Kind.PATH
            && files.size() == 1
            && files.get(0).location().equals(Path.of(origin.location()));
    boolean verbatim = isSingleFile && reader.readVerbatim(files.get(0));
    if (!verbatim) {
      reader.readAll(files);
    }
    if (reader.pageCount() + further.read() == 0) {
      throw noTextError(origin, listing);
    }
    return new Result(
        SafeText.line(snapshot.name()),
        snapshot.summary(),
        snapshot.version(),
        snapshot.commit(),
        verbatim,
        Optional.ofNullable(snapshot.docsUrl())
            .filter(SHELL_SAFE_URL.asMatchPredicate())
            .orElse(null),
        listing.unreadable(),
        listing.skipped(),
        Stream.concat(
                reader
                    .unresolvedIncludes()
                    .map(count -> new FileNote(origin.target(), count))
                    .stream(),
                listing.warnings().stream())
            .toList());
  }

  private static BlzException noTextError(Origin origin, FileListing listing) {
    String message = "There is no text to read in " + origin.target() + ".";
    return Stream.concat(listing.unreadable().stream(), listing.skipped().stream())
        .findFirst()
        .map(note -> note.url().substring(note.url().lastIndexOf('/') + 1) + ": " + note.message())
        .map(cause -> new BlzException(ErrorCode.INVALID_INPUT, message, cause))
        .orElseGet(
            () ->
                BlzException.withSteps(
                    ErrorCode.INVALID_INPUT,
                    message,
                    "It is empty, or %s and %s leave nothing.",
                    SET_INCLUDE.step(),
                    SET_EXCLUDE.step()));
  }
}
