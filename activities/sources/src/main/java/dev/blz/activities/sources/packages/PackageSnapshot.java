package dev.blz.activities.sources.packages;

import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.convert.reference.ApiReference;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.OriginSnapshot;
import java.util.Optional;
import okhttp3.HttpUrl;

/**
 * One version of a package.
 *
 * @param documents the files that are read as they are, such as its README
 * @param repository where its metadata says that it is developed
 */
public record PackageSnapshot(
    OriginSnapshot documents, ApiReference api, Optional<UpstreamRepository> repository) {
  private static final int MIN_GUIDE_PAGES = 5;

  /** The facts in a package's metadata. Each that the package does not give is an empty string. */
  public record About(String name, String version, String summary, String docsUrl) {}

  public static PackageSnapshot of(
      About about,
      FileListing listing,
      ProjectFiles files,
      ApiReference api,
      Optional<UpstreamRepository> repository) {
    String summary = SafeText.line(about.summary());
    HttpUrl docs = HttpUrl.parse(about.docsUrl().strip());
    String version = SafeText.line(about.version());
    return new PackageSnapshot(
        new OriginSnapshot(
            about.name(),
            summary.isEmpty() ? null : summary,
            version,
            version,
            // Many packages give their repository's README as their home page.
            docs == null || "readme".equals(docs.fragment()) ? null : docs.toString(),
            listing,
            files),
        api,
        repository);
  }

  /** Whether the package has a folder of guides, which its repository would only repeat. */
  public boolean shipsGuides() {
    return documents.listing().files().stream()
            .filter(file -> file.path().matches("(?:dist/)?docs?/.*"))
            .count()
        >= MIN_GUIDE_PAGES;
  }
}
