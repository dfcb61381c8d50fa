package dev.blz.activities.sources.pypi;

import dev.blz.activities.convert.ContentSettings;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.sources.download.ArchiveExtractor;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.IncludableFiles;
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
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The long description, metadata and docstrings of one version of a Python package. */
public final class PypiPackage {
  private static final Pattern METADATA = Pattern.compile("[^/]+\\.dist-info/METADATA|PKG-INFO");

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
    List<SourceFile> files = filesOf(pip.download(version));
    PythonMetadata metadata = metadataOf(files);
    ProjectFiles project = new ProjectFiles(IncludableFiles.of(files, settings));
    FileListing listing = new FileListing("pypi://" + origin.location());
    addFile(metadata.descriptionFileName(), metadata.description(), filter, listing);
    addFile("METADATA.md", metadata.toMarkdown(), filter, listing);
    for (Map.Entry<String, String> page : PythonReference.pages(project).entrySet()) {
      addFile(page.getKey(), page.getValue(), filter, listing);
    }
    return Optional.of(
        new OriginSnapshot(
            metadata.firstValue("Name").orElse(origin.location()),
            metadata.firstValue("Summary").orElse(null),
            metadata.firstValue("Version").orElse(version),
            version,
            metadata.docsUrl().orElse(null),
            listing,
            project));
  }

  private void addFile(String name, String text, FileFilter filter, FileListing listing)
      throws IOException {
    if (filter.includes(name)) {
      listing.add(
          new SourceFile(name, Files.writeString(Files.createTempFile(scratch, "page", ""), text)));
    }
  }

  /** A source distribution has everything in one top-level folder, and a wheel has not. */
  private List<SourceFile> filesOf(Path archive) {
    Predicate<String> wanted = METADATA.asMatchPredicate().or(path -> path.matches(".*\\.pyi?"));
    boolean isWheel = archive.toString().endsWith(".whl");
    return isWheel
        ? ArchiveExtractor.extractSource(archive, wanted, scratch, settings)
        : ArchiveExtractor.unpack(archive, wanted, settings);
  }

  private PythonMetadata metadataOf(List<SourceFile> files) throws IOException {
    List<SourceFile> found =
        files.stream().filter(file -> METADATA.matcher(file.path()).matches()).toList();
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
