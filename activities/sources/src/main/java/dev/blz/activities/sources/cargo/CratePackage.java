package dev.blz.activities.sources.cargo;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.convert.reference.ApiReference;
import dev.blz.activities.convert.reference.rust.RustCrate;
import dev.blz.activities.convert.reference.rust.RustReference;
import dev.blz.activities.sources.download.ArchiveExtractor;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.activities.sources.packages.PackageFiles;
import dev.blz.activities.sources.packages.PackageReader;
import dev.blz.activities.sources.packages.PackageSnapshot;
import dev.blz.activities.sources.packages.UpstreamRepository;
import dev.blz.activities.subprocess.Programs;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The README, guides and API of one version of a crate. */
public final class CratePackage implements PackageReader {
  private static final Pattern COMPATIBLE_PART = Pattern.compile("0\\.0\\.\\d++|0\\.\\d++|\\d++");

  private final Settings settings;
  private final Origin origin;
  private final Path scratch;
  private final FileListing listing;
  private final Map<String, Optional<RustCrate>> reexported = new HashMap<>();

  public CratePackage(Settings settings, Origin origin, Path scratch) {
    this.settings = settings;
    this.origin = origin;
    this.scratch = scratch;
    listing = new FileListing("crate://" + origin.location());
  }

  /** The start of the versions that a requirement such as {@code ^0.7.2} allows: {@code 0.7}. */
  public static Optional<String> compatiblePart(String requirement) {
    return COMPATIBLE_PART.matcher(requirement).results().map(MatchResult::group).findFirst();
  }

  @Override
  public Optional<PackageSnapshot> open(FileFilter filter, @Nullable String knownVersion)
      throws IOException {
    if (origin.ref() != null && origin.ref().equals(knownVersion)) {
      return Optional.empty();
    }
    Optional<Path> vendored =
        origin
            .installedCopy()
            .filter(
                folder ->
                    Programs.readLog(folder.resolve("Cargo.toml"))
                        .contains("\nversion = \"" + origin.ref() + "\""));
    List<SourceFile> files =
        filesOf(vendored.isPresent() ? vendored.get() : locate(origin.location(), origin.ref()));
    ProjectFiles project = PackageFiles.asProject(files, settings);
    JsonNode about = manifestOf(project).path("package");
    String version = about.path("version").asText(requireNonNullElse(origin.ref(), ""));
    if (version.equals(knownVersion)) {
      return Optional.empty();
    }
    ApiReference api = RustReference.read(crateOf(project));
    // The Markdown files among the sources are doc comments, which the reference has.
    PackageFiles.chosen(files, filter).stream()
        .filter(
            file ->
                filter.hasIncludes()
                    || !file.path().startsWith("src/")
                    || file.path().matches("(?i).*readme.*"))
        .forEach(listing::add);
    files.stream()
        .filter(
            file ->
                file.path().equals("Cargo.toml")
                    && !filter.hasIncludes()
                    && filter.includes(file.path()))
        .forEach(listing::add);
    JsonNode checkout =
        Json.MAPPER.readTree(
            project.read(".cargo_vcs_info.json").filter(text -> text.startsWith("{")).orElse("{}"));
    return Optional.of(
        PackageSnapshot.of(
            new PackageSnapshot.About(
                origin.location(),
                version,
                about.path("description").asText(""),
                about.path("homepage").asText("")),
            listing,
            project,
            api,
            UpstreamRepository.parse(
                about.path("repository").asText(""), checkout.path("path_in_vcs").asText(""))));
  }

  private Path locate(String name, @Nullable String version) throws IOException {
    Optional<Path> cached =
        Optional.ofNullable(version).flatMap(exact -> new CargoCache(settings).find(name, exact));
    return cached.isPresent()
        ? cached.get()
        : new CargoClient(settings, scratch, origin.projectFolder()).download(name, version);
  }

  /** The lowest version that a requirement allows has often been yanked. */
  private Path locateOrCompatible(String name, @Nullable String version) throws IOException {
    try {
      return locate(name, version);
    } catch (BlzException e) {
      if (version == null || e.code() != ErrorCode.INVALID_INPUT) {
        throw e;
      }
      return locate(name, compatiblePart(version).orElse(null));
    }
  }

  private List<SourceFile> filesOf(Path crate) throws IOException {
    Predicate<String> wanted =
        path ->
            !path.matches("(?:tests|benches|fuzz)/.*|.*\\.(?:[cho]|cc|cpp|a|lib|S|asm|png|bin)");
    return Files.isDirectory(crate)
        ? PackageFiles.inFolder(crate, wanted, settings)
        : ArchiveExtractor.unpack(crate, wanted, scratch, settings);
  }

  private RustCrate crateOf(ProjectFiles files) {
    JsonNode manifest = manifestOf(files);
    String name =
        manifest.at("/lib/name").asText(manifest.at("/package/name").asText(origin.location()));
    return new RustCrate(
        name.replace('-', '_'),
        IncludedFile.join("", manifest.at("/lib/path").asText("src/lib.rs")),
        files,
        other -> relative(other, manifest));
  }

  /**
   * Finds a crate of the same family, as {@code clap_builder} is for {@code clap}. Such a crate
   * holds items that users know only by the paths of this one.
   */
  private Optional<RustCrate> relative(String identifier, JsonNode manifest) {
    String family = origin.location().split("[-_]", 2)[0];
    for (Map.Entry<String, JsonNode> entry : manifest.path("dependencies").properties()) {
      String name = entry.getValue().path("package").asText(entry.getKey());
      if (entry.getKey().replace('-', '_').equals(identifier)
          && name.matches(Pattern.quote(family) + "[-_][\\w-]+")) {
        String requirement = entry.getValue().path("version").asText(entry.getValue().asText());
        return reexported.computeIfAbsent(name, unused -> load(name, requirement));
      }
    }
    return Optional.empty();
  }

  private Optional<RustCrate> load(String name, String requirement) {
    Optional<String> compatible = compatiblePart(requirement);
    String version =
        origin.projectFolder().stream()
            .flatMap(folder -> CargoClient.lockedVersions(folder.resolve("Cargo.lock"), name))
            .filter(locked -> compatiblePart(locked).equals(compatible))
            .findFirst()
            // A later version may have items that this crate's version did not export yet.
            .or(
                () ->
                    CargoClient.EXACT_VERSION
                        .matcher(requirement)
                        .results()
                        .map(MatchResult::group)
                        .findFirst())
            .or(() -> compatible)
            .orElse(null);
    try {
      Optional<Path> vendored =
          origin
              .installedCopy()
              .map(folder -> folder.resolveSibling(name))
              .filter(Files::isDirectory);
      return Optional.of(
          crateOf(
              PackageFiles.asProject(
                  filesOf(
                      vendored.isPresent() ? vendored.get() : locateOrCompatible(name, version)),
                  settings)));
    } catch (BlzException e) {
      listing.warn(
          "Cargo.toml",
          "The items that it exports from " + name + " were not read. " + e.getMessage());
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonNode manifestOf(ProjectFiles files) {
    try {
      return new TomlMapper().readTree(files.read("Cargo.toml").orElse(""));
    } catch (JsonProcessingException e) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The Cargo.toml of " + origin.target() + " is damaged: " + e.getOriginalMessage(),
          "Try another version.",
          e);
    }
  }
}
