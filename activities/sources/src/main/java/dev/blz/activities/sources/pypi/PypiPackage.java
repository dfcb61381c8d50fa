package dev.blz.activities.sources.pypi;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.ContentSettings;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.convert.reference.python.PythonReference;
import dev.blz.activities.sources.download.ArchiveExtractor;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.activities.sources.packages.PackageFiles;
import dev.blz.activities.sources.packages.PackageReader;
import dev.blz.activities.sources.packages.PackageSnapshot;
import dev.blz.activities.subprocess.Programs;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The long description, metadata, API and documentation of one version of a Python package. */
public record PypiPackage(Settings settings, Origin origin, Path scratch) implements PackageReader {
  private static final Pattern METADATA = Pattern.compile("[^/]+\\.dist-info/METADATA|PKG-INFO");
  private static final Pattern CODE = Pattern.compile(".*\\.pyi?");

  /** A changelog that is split by release includes the earlier parts again in each. */
  private static final Pattern DOCS_FOLDER =
      Pattern.compile("(?i)(?:docs?|documentation)/(?!.*changelog_\\d).*");

  private static final Pattern INCLUDABLE =
      Pattern.compile(".*\\.(?:pyi?|md|rst|txt|toml|ya?ml|json|cfg|ini|sh|inc)");

  @Override
  public Optional<PackageSnapshot> open(FileFilter filter, @Nullable String knownVersion)
      throws IOException {
    if (origin.ref() != null && origin.ref().equals(knownVersion)) {
      return Optional.empty();
    }
    PipClient pip = new PipClient(settings, origin, scratch);
    Optional<Path> installed =
        origin.installedCopy().filter(folder -> Files.isRegularFile(folder.resolve("RECORD")));
    Optional<Path> archive = Optional.empty();
    if (installed.isEmpty()) {
      String wanted = origin.ref() != null ? origin.ref() : pip.newestVersion();
      if (wanted.equals(knownVersion)) {
        return Optional.empty();
      }
      archive = Optional.of(pip.download(wanted));
    }
    List<SourceFile> files =
        archive.isPresent() ? filesOf(archive.get()) : installedFiles(installed.orElseThrow());
    PythonMetadata metadata = metadataOf(files);
    String version = metadata.firstValue("Version").orElse(requireNonNullElse(origin.ref(), ""));
    FileListing listing = new FileListing("pypi://" + origin.location());
    for (var page :
        Map.of(
                metadata.descriptionFileName(),
                metadata.description(),
                "METADATA.md",
                metadata.toMarkdown())
            .entrySet()) {
      if (filter.includes(page.getKey())) {
        PackageFiles.addText(page.getKey(), page.getValue(), scratch, listing);
      }
    }
    List<SourceFile> sdist =
        archive.filter(file -> !isWheel(file)).isPresent()
            ? files
            : PackageFiles.mayDownloadExtras(installed.isPresent(), settings)
                ? sdistFiles(pip, version, listing)
                : List.of();
    List<SourceFile> guides =
        PackageFiles.chosen(sdist, filter).stream()
            .filter(file -> DOCS_FOLDER.matcher(file.path()).matches())
            .toList();
    guides.forEach(listing::add);
    ProjectFiles code = PackageFiles.asProject(withStubsInPlace(files), settings);
    return Optional.of(
        PackageSnapshot.of(
            new PackageSnapshot.About(
                metadata.firstValue("Name").orElse(origin.location()),
                version,
                metadata.firstValue("Summary").orElse(""),
                metadata.docsUrl().orElse("")),
            listing,
            guides.isEmpty() ? code : PackageFiles.asProject(sdist, settings),
            PythonReference.read(code),
            metadata.repository()));
  }

  /** The guides are an extra, so a failure to get them is only a warning. */
  private List<SourceFile> sdistFiles(PipClient pip, String version, FileListing listing)
      throws IOException {
    try {
      return pip.downloadSdist(version).map(this::filesOf).orElse(List.of());
    } catch (BlzException e) {
      listing.warn(
          "METADATA.md", "The docs in its source distribution were not read. " + e.getMessage());
      return List.of();
    }
  }

  /** A source distribution has everything in one top-level folder, and a wheel has not. */
  private List<SourceFile> filesOf(Path archive) {
    return isWheel(archive)
        ? ArchiveExtractor.extractSource(
            archive, METADATA.asMatchPredicate().or(CODE.asMatchPredicate()), scratch, settings)
        : ArchiveExtractor.unpack(
            archive, METADATA.asMatchPredicate().or(INCLUDABLE.asMatchPredicate()), settings);
  }

  private static boolean isWheel(Path archive) {
    return archive.toString().endsWith(".whl");
  }

  /** Each line of {@code RECORD} starts with a path from the folder that holds the packages. */
  private List<SourceFile> installedFiles(Path distInfo) throws IOException {
    List<String> paths =
        Stream.concat(
                Stream.of(distInfo.getFileName() + "/METADATA"),
                Programs.readLog(distInfo.resolve("RECORD"))
                    .lines()
                    .map(line -> line.replaceFirst(",[^,]*+,[^,]*+$", "").replace("\"", ""))
                    .filter(CODE.asMatchPredicate()))
            .distinct()
            .toList();
    return PackageFiles.existing(requireNonNull(distInfo.getParent()), paths, settings);
  }

  /** The stubs in {@code requests-stubs} describe the package {@code requests} (PEP 561). */
  private static List<SourceFile> withStubsInPlace(List<SourceFile> files) {
    return SourceFile.sorted(
        files.stream()
            .map(
                file ->
                    new SourceFile(
                        file.path().replaceFirst("^(\\w++)-stubs/", "$1/"), file.location()))
            .toList());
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
