package dev.blz.activities.sources;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.ContentSettings;
import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.sources.cargo.CratePackage;
import dev.blz.activities.sources.download.DownloadSettings;
import dev.blz.activities.sources.git.UpstreamDocs;
import dev.blz.activities.sources.go.GoModule;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.OriginSnapshot;
import dev.blz.activities.sources.maven.MavenArtifact;
import dev.blz.activities.sources.npm.NpmPackage;
import dev.blz.activities.sources.packages.PackageReader;
import dev.blz.activities.sources.packages.PackageSnapshot;
import dev.blz.activities.sources.packages.UpstreamRepository;
import dev.blz.activities.sources.pypi.PypiPackage;
import dev.blz.library.error.BlzException;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import okhttp3.Dns;

/** Emits the pages of a package: its documents, the guides in its repository, then its API. */
record PackagePageReader(Settings settings, Recipe recipe, Path scratch, Consumer<Page> pages) {
  private static final int MAX_NAMED_FILES = 3;

  static PackageReader readerOf(Origin origin, Settings settings, Path scratch) {
    return switch (origin.kind()) {
      case NPM -> new NpmPackage(settings, origin, scratch);
      case PYPI -> new PypiPackage(settings, origin, scratch);
      case MAVEN -> new MavenArtifact(settings, origin, scratch);
      case CRATE -> new CratePackage(settings, origin, scratch);
      case GO -> new GoModule(settings, origin, scratch);
      case SITE, PATH, GIT ->
          throw new IllegalArgumentException(origin.target() + " is no package");
    };
  }

  /** Emits what follows the package's own documents, and returns how many pages that is. */
  int readGuidesAndApi(PackageSnapshot snapshot, FileFilter filter) throws IOException {
    FileListing listing = snapshot.documents().listing();
    String version = snapshot.documents().commit();
    int count =
        settings.get(DownloadSettings.UPSTREAM_DOCS) && !snapshot.shipsGuides()
            ? readGuides(snapshot, filter)
            : 0;
    for (Page page : snapshot.api().pages(listing::url, version)) {
      if (filter.includes(page.url().substring(listing.url("").length()))) {
        listing.withoutSecrets(page).ifPresent(pages);
        count++;
      }
    }
    List<String> unparsed = snapshot.api().unparsed();
    if (!unparsed.isEmpty()) {
      String named = unparsed.stream().limit(MAX_NAMED_FILES).collect(joining(", "));
      listing.warn(
          "api",
          "The reference lacks %s%s, which could not be parsed or is over %s."
              .formatted(
                  named,
                  unparsed.size() > MAX_NAMED_FILES
                      ? " and " + (unparsed.size() - MAX_NAMED_FILES) + " more"
                      : "",
                  ContentSettings.MAX_FILE.key()));
    }
    return count;
  }

  private int readGuides(PackageSnapshot snapshot, FileFilter filter) throws IOException {
    FileListing listing = snapshot.documents().listing();
    UpstreamRepository repository = snapshot.repository().orElse(null);
    if (repository == null) {
      listing.warn("", "It names no repository that blz may read, so it has no upstream docs.");
      return 0;
    }
    // A Go module at the root of its repository is a copy of that repository.
    if (recipe.origin().kind() == Origin.Kind.GO && repository.folder().isEmpty()) {
      return 0;
    }
    try {
      OriginSnapshot guides =
          new UpstreamDocs(settings, scratch, Dns.SYSTEM)
              .open(repository, recipe.origin().location(), snapshot.documents().commit());
      FilePageReader reader =
          new FilePageReader(
              settings, guides, scratch, ContentSelectors.of(recipe.scraping()), pages);
      reader.readAll(
          guides.listing().files().stream().filter(file -> filter.includes(file.path())).toList());
      reader
          .unresolvedIncludes()
          .ifPresent(text -> listing.warn("", "In its upstream docs, " + text));
      guides
          .listing()
          .unreadable()
          .forEach(note -> listing.warn("", note.url() + ": " + note.message()));
      return reader.pageCount();
    } catch (BlzException e) {
      listing.warn("", "No upstream docs: " + e.getMessage());
      return 0;
    }
  }
}
