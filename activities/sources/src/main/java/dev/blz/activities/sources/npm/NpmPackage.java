package dev.blz.activities.sources.npm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.convert.reference.ApiReference;
import dev.blz.activities.convert.reference.typescript.NodePackage;
import dev.blz.activities.convert.reference.typescript.TypeScriptReference;
import dev.blz.activities.sources.download.ArchiveExtractor;
import dev.blz.activities.sources.download.DownloadSettings;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.activities.sources.packages.PackageFiles;
import dev.blz.activities.sources.packages.PackageReader;
import dev.blz.activities.sources.packages.PackageSnapshot;
import dev.blz.activities.sources.packages.UpstreamRepository;
import dev.blz.library.disk.UncheckedIo;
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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The documents and the API of one version of an npm package. */
public final class NpmPackage implements PackageReader {
  static final Pattern TYPE_DEFINITIONS = Pattern.compile(".*\\.d\\.[cm]?ts");
  private static final Pattern REGISTRY_RANGE =
      Pattern.compile("[\\d^~<>=*][\\w^~<>=*.+| -]*(?<!\\.tgz|\\.tar|\\.gz)");
  private static final Pattern MAJOR_AND_MINOR = Pattern.compile("(\\d++)\\.(\\d++)");
  private static final List<String> FIELDS_FOR_USERS =
      List.of(
          "name",
          "version",
          "description",
          "license",
          "homepage",
          "type",
          "engines",
          "bin",
          "exports",
          "dependencies",
          "peerDependencies");
  private static final int MAX_REEXPORTED_PACKAGES = 8;

  private final Settings settings;
  private final Origin origin;
  private final Path scratch;
  private final FileListing listing;
  private final Map<String, Optional<NodePackage>> reexported = new HashMap<>();
  private @Nullable NpmClient client;
  private boolean isInstalled;

  /** A package's folder in {@code node_modules}, or its tarball. */
  private record Copy(Path location, Settings settings) {
    List<SourceFile> files(Predicate<String> wanted) {
      return Files.isDirectory(location)
          ? UncheckedIo.get(() -> PackageFiles.inFolder(location, wanted, settings))
          : ArchiveExtractor.unpack(location, wanted, settings);
    }
  }

  public NpmPackage(Settings settings, Origin origin, Path scratch) {
    this.settings = settings;
    this.origin = origin;
    this.scratch = scratch;
    listing = new FileListing("npm://" + origin.location());
  }

  @Override
  public Optional<PackageSnapshot> open(FileFilter filter, @Nullable String knownVersion)
      throws IOException {
    String version =
        origin.ref() != null && NpmClient.EXACT_VERSION.matcher(origin.ref()).matches()
            ? origin.ref()
            : client().highestVersion(origin.location(), origin.ref());
    if (version.equals(knownVersion)) {
      return Optional.empty();
    }
    Optional<Path> installed =
        origin
            .installedCopy()
            .filter(
                folder -> NodeModules.manifestIn(folder).path("version").asText().equals(version));
    isInstalled = installed.isPresent();
    Copy copy =
        new Copy(
            isInstalled ? installed.get() : client().pack(origin.location(), version), settings);
    List<SourceFile> files =
        copy.files(
            path ->
                isTypesOrManifest(path)
                    || path.endsWith(".css")
                    || PackageFiles.isChosen(path, filter));
    ProjectFiles project = PackageFiles.asProject(files, settings);
    JsonNode manifest = manifestOf(project);
    ApiReference api = TypeScriptReference.read(withTypes(copy, project, version));
    RepeatedFiles.addOnce(documents(files, filter, manifest, api), listing);
    if (!filter.hasIncludes()
        && filter.includes("package.json")
        && manifest instanceof ObjectNode all) {
      PackageFiles.addText(
          "package.json",
          all.deepCopy().retain(FIELDS_FOR_USERS).toPrettyString(),
          scratch,
          listing);
    }
    JsonNode repository = manifest.path("repository");
    return Optional.of(
        PackageSnapshot.of(
            new PackageSnapshot.About(
                origin.location(),
                version,
                manifest.path("description").asText(""),
                manifest.path("homepage").asText("")),
            listing,
            project,
            api,
            UpstreamRepository.parse(
                repository.isTextual() ? repository.asText() : repository.path("url").asText(""),
                repository.path("directory").asText(""))));
  }

  /**
   * A style sheet that the package exports is part of its API. So are types that gave no reference.
   */
  private static List<SourceFile> documents(
      List<SourceFile> files, FileFilter filter, JsonNode manifest, ApiReference api) {
    String exported = manifest.path("exports") + " " + manifest.path("style");
    Predicate<String> extra =
        path ->
            (path.endsWith(".css") && !path.contains("/") && exported.contains(path + "\""))
                || (api.modules().isEmpty() && TYPE_DEFINITIONS.matcher(path).matches());
    return Stream.concat(
            PackageFiles.chosen(files, filter).stream(),
            files.stream()
                .filter(
                    file ->
                        extra.test(file.path())
                            && filter.includes(file.path())
                            && filter.allowsEveryName(file.path())))
        .distinct()
        .toList();
  }

  /** The package's own types, or else those of {@code @types}, or else its JavaScript. */
  private NodePackage withTypes(Copy copy, ProjectFiles files, String version) {
    String name =
        origin
            .location()
            .replaceFirst("^@types/(?:(.+)__)(.+)", "@$1/$2")
            .replaceFirst("^@types/", "");
    NodePackage own = nodePackage(name, copy, files);
    if (own.hasTypes()) {
      return own;
    }
    String typesName = typesOf(name);
    Optional<NodePackage> types =
        load(name, typesName, typesRange(version), copy).filter(NodePackage::hasTypes);
    if (types.isPresent()) {
      return types.get();
    }
    String lack =
        PackageFiles.mayDownloadExtras(isInstalled, settings)
            ? "here or in " + typesName
            : "and %s is neither installed nor fetched while %s is off"
                .formatted(typesName, DownloadSettings.UPSTREAM_DOCS.key());
    listing.warn(
        "package.json",
        "It has no type definitions, " + lack + ", so its API is read from its JavaScript.");
    return nodePackage(
        name,
        copy,
        PackageFiles.asProject(
            copy.files(path -> NodePackage.isSource(path) || isTypesOrManifest(path)), settings));
  }

  private static String typesOf(String name) {
    return "@types/" + name.replace("@", "").replace("/", "__");
  }

  /** The major and minor version of {@code @types} follow those of the package, or lag behind. */
  private static String typesRange(String version) {
    Matcher parts = MAJOR_AND_MINOR.matcher(version);
    return parts.lookingAt() ? ">=%s.0.0 <=%s".formatted(parts.group(1), parts.group()) : version;
  }

  private NodePackage nodePackage(String name, Copy copy, ProjectFiles files) {
    JsonNode manifest = manifestOf(files);
    return new NodePackage(name, manifest, files, other -> dependency(other, manifest, copy));
  }

  private Optional<NodePackage> dependency(String imported, JsonNode manifest, Copy importer) {
    String name =
        manifest.path("dependencies").has(typesOf(imported)) ? typesOf(imported) : imported;
    String range = manifest.path("dependencies").path(name).asText("");
    if (!reexported.containsKey(name)
        && reexported.size() < MAX_REEXPORTED_PACKAGES
        && !range.isEmpty()) {
      reexported.put(name, load(imported, name, range, importer).filter(NodePackage::hasTypes));
    }
    return reexported.getOrDefault(name, Optional.empty());
  }

  /** Reads the types of another package, which is installed beside this one or is downloaded. */
  private Optional<NodePackage> load(String importName, String name, String range, Copy importer) {
    try {
      Optional<Path> location = installedBeside(importer, name);
      if (location.isEmpty()
          && PackageFiles.mayDownloadExtras(isInstalled, settings)
          && REGISTRY_RANGE.matcher(range).matches()
          && name.matches("@?\\w[\\w./~-]*")) {
        String version =
            NpmClient.EXACT_VERSION.matcher(range).matches()
                ? range
                : client().highestVersion(name, range);
        location = Optional.of(client().pack(name, version));
      }
      return location
          .map(path -> new Copy(path, settings))
          .map(
              copy ->
                  nodePackage(
                      importName,
                      copy,
                      PackageFiles.asProject(copy.files(NpmPackage::isTypesOrManifest), settings)));
    } catch (BlzException e) {
      if (e.code() != ErrorCode.INVALID_INPUT) {
        listing.warn("package.json", "The types in " + name + " were not read. " + e.getMessage());
      }
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** pnpm links a package from its store, where its own dependencies are beside it. */
  private static Optional<Path> installedBeside(Copy importer, String name) throws IOException {
    if (!Files.isDirectory(importer.location())) {
      return Optional.empty();
    }
    Optional<Path> inStore = NodeModules.find(importer.location().toRealPath(), name);
    Optional<Path> inProject = NodeModules.find(importer.location(), name);
    return name.startsWith("@types/") ? inProject.or(() -> inStore) : inStore;
  }

  private static boolean isTypesOrManifest(String path) {
    return path.equals("package.json") || path.matches(".*\\.[cm]?tsx?");
  }

  private static JsonNode manifestOf(ProjectFiles files) {
    return NodeModules.parse(files.read("package.json").orElse(""));
  }

  private NpmClient client() throws IOException {
    if (client == null) {
      client = new NpmClient(settings, scratch, origin.projectFolder());
    }
    return client;
  }
}
