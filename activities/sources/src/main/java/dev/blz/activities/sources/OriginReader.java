package dev.blz.activities.sources;

import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.sources.remote.GitRepository;
import dev.blz.activities.sources.remote.NpmPackage;
import dev.blz.activities.sources.remote.PypiPackage;
import dev.blz.activities.sources.tree.FileFilter;
import dev.blz.activities.sources.tree.FileListing;
import dev.blz.activities.sources.tree.FileNote;
import dev.blz.activities.sources.tree.OriginSnapshot;
import dev.blz.activities.sources.tree.SourceFile;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a file, folder, repository or package as pages. */
public final class OriginReader {
  /** A package's link is offered in a command, so it may hold nothing that a shell would read. */
  private static final Pattern PLAIN_URL = Pattern.compile("[\\w:/.%~#=+,-]+");

  private final Settings settings;

  /** What reading an origin gave, beside its pages. */
  public sealed interface Result {}

  /** The origin is still at the known commit; no page was given. */
  public record Unchanged() implements Result {}

  /**
   * At least one page was given.
   *
   * @param version a package's version, or the git ref that was asked for
   * @param commit to be given as the known commit next time, unless the recipe has changed
   * @param verbatim whether the pages are one Markdown file's own lines
   * @param docsUrl the site that a package names as its documentation, worth a crawl
   * @param unreadable files, or whole folders, that are there but could not be read
   * @param skipped files and folders that are no documentation
   * @param warnings about pages that were given, such as that one was cut
   */
  public record Read(
      String name,
      @Nullable String summary,
      @Nullable String version,
      String commit,
      boolean verbatim,
      @Nullable String docsUrl,
      List<FileNote> unreadable,
      List<FileNote> skipped,
      List<FileNote> warnings)
      implements Result {}

  public OriginReader(Settings settings) {
    this.settings = settings;
  }

  /**
   * Gives the pages in assembly order. Interrupting the thread stops it and any program it runs.
   *
   * @param scratch a folder for downloads, which are deleted again before this returns
   * @throws BlzException if the origin cannot be had, or no file of it gives a page
   */
  public Result read(
      Recipe recipe, Path scratch, @Nullable String knownCommit, Consumer<Page> pages) {
    Origin origin = TargetParser.checked(recipe.origin());
    FileFilter filter = new FileFilter(recipe.selection(), origin.paths());
    try {
      Path work =
          Files.createTempDirectory(Files.createDirectories(scratch), "origin").toAbsolutePath();
      try {
        Optional<OriginSnapshot> snapshot =
            switch (origin.kind()) {
              case PATH -> LocalFiles.open(Path.of(origin.location()), filter, knownCommit);
              case GIT -> new GitRepository(settings, origin, work).open(filter, knownCommit);
              case NPM -> new NpmPackage(settings, origin, work).open(filter, knownCommit);
              case PYPI -> new PypiPackage(settings, origin, work).open(filter, knownCommit);
              case SITE -> throw new IllegalArgumentException("A site is crawled, not read");
            };
        return snapshot.isEmpty() ? new Unchanged() : read(recipe, snapshot.get(), pages);
      } finally {
        AtomicFiles.deleteTree(work);
      }
    } catch (IOException e) {
      throw new BlzException(
          ErrorCode.FAILED,
          "Cannot read " + origin.target() + ": " + e,
          "Check its permissions and the free disk space.",
          e);
    }
  }

  private Read read(Recipe recipe, OriginSnapshot snapshot, Consumer<Page> pages)
      throws IOException {
    Origin origin = recipe.origin();
    FileListing listing = snapshot.listing();
    FilePageReader reader =
        new FilePageReader(settings, listing, recipe.scraping().selector(), pages);
    List<SourceFile> files = listing.files();
    boolean single =
        origin.kind() == Origin.Kind.PATH && Files.isRegularFile(Path.of(origin.location()));
    boolean verbatim = single && reader.readVerbatim(files.get(0));
    for (SourceFile file : verbatim ? List.<SourceFile>of() : files) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("interrupted");
      }
      reader.read(file);
    }
    if (reader.count() == 0) {
      throw nothingIn(origin, listing);
    }
    return new Read(
        SafeText.line(snapshot.name()),
        snapshot.summary(),
        snapshot.version(),
        snapshot.commit(),
        verbatim,
        Optional.ofNullable(snapshot.docsUrl()).filter(PLAIN_URL.asMatchPredicate()).orElse(null),
        listing.unreadable(),
        listing.skipped(),
        listing.warnings());
  }

  private static BlzException nothingIn(Origin origin, FileListing listing) {
    String hint =
        Stream.concat(listing.unreadable().stream(), listing.skipped().stream())
            .findFirst()
            .map(
                note ->
                    note.url().substring(note.url().lastIndexOf('/') + 1) + ": " + note.message())
            .orElse("It is empty, or --include and --exclude leave nothing.");
    return new BlzException(
        ErrorCode.INVALID_INPUT, "There is no text to read in " + origin.target() + ".", hint);
  }
}
