package dev.blz.activities.sources.pypi;

import dev.blz.activities.convert.ContentSettings;
import dev.blz.activities.sources.download.ArchiveExtractor;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.OriginSnapshot;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The long description and metadata of one version of a Python package. */
public final class PypiPackage {
  private final Settings settings;
  private final Origin origin;
  private final Path scratch;

  public PypiPackage(Settings settings, Origin origin, Path scratch) {
    this.settings = settings;
    this.origin = origin;
    this.scratch = scratch;
  }

  /** Downloads the package, or returns empty if the requested version is still the known one. */
  public Optional<OriginSnapshot> open(FileFilter filter, @Nullable String knownVersion)
      throws IOException {
    PipClient pip = new PipClient(settings, origin, scratch);
    String version = origin.ref() != null ? origin.ref() : pip.newestVersion();
    if (version.equals(knownVersion)) {
      return Optional.empty();
    }
    PythonMetadata metadata = metadataOf(pip.download(version));
    FileListing listing = new FileListing("pypi://" + origin.location());
    addFile(metadata.descriptionFileName(), metadata.description(), filter, listing);
    addFile("METADATA.md", metadata.toMarkdown(), filter, listing);
    return Optional.of(
        new OriginSnapshot(
            metadata.firstValue("Name").orElse(origin.location()),
            metadata.firstValue("Summary").orElse(null),
            metadata.firstValue("Version").orElse(version),
            version,
            metadata.docsUrl().orElse(null),
            listing));
  }

  private void addFile(String name, String text, FileFilter filter, FileListing listing)
      throws IOException {
    if (filter.includes(name)) {
      listing.add(new SourceFile(name, Files.writeString(scratch.resolve(name), text)));
    }
  }

  private PythonMetadata metadataOf(Path archive) throws IOException {
    List<SourceFile> found =
        ArchiveExtractor.unpack(archive, Set.of("METADATA", "PKG-INFO")::contains, settings);
    if (found.isEmpty()) {
      throw new BlzException(
          ErrorCode.FAILED, origin.target() + " holds no metadata.", "Try another version.");
    }
    try (InputStream in = Files.newInputStream(found.get(0).location())) {
      return new PythonMetadata(
          TextDecoder.decode(in.readNBytes(ContentSettings.maxFile(settings)), null, false));
    }
  }
}
