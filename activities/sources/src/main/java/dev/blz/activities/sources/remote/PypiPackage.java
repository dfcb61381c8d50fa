package dev.blz.activities.sources.remote;

import dev.blz.activities.convert.ContentSettings;
import dev.blz.activities.sources.tree.FileFilter;
import dev.blz.activities.sources.tree.FileListing;
import dev.blz.activities.sources.tree.OriginSnapshot;
import dev.blz.activities.sources.tree.SourceFile;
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
import java.util.Map;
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

  /** Empty, with nothing downloaded, if the known version is still the one that is asked for. */
  public Optional<OriginSnapshot> open(FileFilter filter, @Nullable String knownVersion)
      throws IOException {
    Pip pip = new Pip(settings, origin, scratch);
    String wanted = origin.ref() != null ? origin.ref() : pip.newestVersion();
    if (wanted.equals(knownVersion)) {
      return Optional.empty();
    }
    PythonMetadata metadata = metadataOf(pip.download(wanted));
    FileListing listing = new FileListing("pypi://" + origin.location());
    for (Map.Entry<String, String> page :
        Map.of(
                metadata.descriptionFileName(),
                metadata.description(),
                "METADATA.md",
                metadata.page())
            .entrySet()) {
      if (filter.wants(page.getKey())) {
        listing.add(
            new SourceFile(
                page.getKey(), Files.writeString(scratch.resolve(page.getKey()), page.getValue())));
      }
    }
    return Optional.of(
        new OriginSnapshot(
            metadata.line("Name").orElse(origin.location()),
            metadata.line("Summary").orElse(null),
            metadata.line("Version").orElse(wanted),
            wanted,
            metadata.docsUrl().orElse(null),
            listing));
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
