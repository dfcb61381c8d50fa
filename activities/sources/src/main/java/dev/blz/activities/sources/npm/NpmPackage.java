package dev.blz.activities.sources.npm;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.sources.download.ArchiveExtractor;
import dev.blz.activities.sources.download.DownloadTool;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.IncludableFiles;
import dev.blz.activities.sources.listing.OriginSnapshot;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.activities.subprocess.Programs;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** The README, documents and type definitions of one version of an npm package. */
public final class NpmPackage {
  static final Pattern TYPE_DEFINITIONS = Pattern.compile(".*\\.d\\.[cm]?ts");
  private static final Pattern DOCUMENT =
      Pattern.compile(
          "(?i)package\\.json|readme(?:\\.txt)?|llms(?:-full)?\\.txt|.*\\.(?:mdx?|markdown|rst|adoc)|docs?/.*\\.(?:html?|txt|pdf)");
  private static final Pattern EXACT_VERSION =
      Pattern.compile("\\d+\\.\\d+\\.\\d+[\\w.+-]*(?<!\\.tgz|\\.tar|\\.tar\\.gz)");

  private final Settings settings;
  private final Origin origin;
  private final Path scratch;
  private final DownloadTool npm;

  public NpmPackage(Settings settings, Origin origin, Path scratch) {
    this.settings = settings;
    this.origin = origin;
    this.scratch = scratch;
    this.npm = new DownloadTool(settings, scratch, "npm");
  }

  /** Downloads the package, or returns empty if the requested version is still the known one. */
  public Optional<OriginSnapshot> open(FileFilter filter, @Nullable String knownVersion)
      throws IOException {
    JsonNode release = findRelease();
    String version = release.path("version").asText();
    if (version.equals(knownVersion)) {
      return Optional.empty();
    }
    run("pack", origin.location() + "@" + version);
    FileListing listing = new FileListing("npm://" + origin.location());
    List<SourceFile> files =
        ArchiveExtractor.unpack(tarball(), path -> isWanted(path, filter), settings);
    RepeatedFiles.addOnce(files, listing);
    if (!filter.hasIncludes()
        && files.stream().noneMatch(file -> TYPE_DEFINITIONS.matcher(file.path()).matches())) {
      String types = "npm:@types/" + origin.location().replace("@", "").replace("/", "__");
      listing.warn("package.json", "No type definitions were read; they may be in " + types + ".");
    }
    HttpUrl homepage = HttpUrl.parse(release.path("homepage").asText());
    // If a package names no homepage, npm substitutes a link to its repository's README.
    String docsUrl =
        homepage == null || "readme".equals(homepage.fragment()) ? null : homepage.toString();
    String description = SafeText.line(release.path("description").asText(""));
    String summary = description.isEmpty() ? null : description;
    return Optional.of(
        new OriginSnapshot(
            origin.location(),
            summary,
            version,
            version,
            docsUrl,
            listing,
            new ProjectFiles(IncludableFiles.of(files, settings))));
  }

  /** Picks the highest version, because npm lists the versions of a range in publication order. */
  private JsonNode findRelease() throws IOException {
    String spec = origin.location() + "@" + requireNonNullElse(origin.ref(), "latest");
    JsonNode response = run("view", spec, "name", "version", "description", "homepage");
    JsonNode release =
        response.isArray()
            ? response
                .valueStream()
                .max(Comparator.comparing(NpmPackage::versionSortKey))
                .orElse(response)
            : response;
    if (!EXACT_VERSION.matcher(release.path("version").asText()).matches()) {
      throw notFound();
    }
    return release;
  }

  /** Sorts numbers by their value, and a release after its pre-releases. */
  private static String versionSortKey(JsonNode release) {
    return SourceFile.withPaddedNumbers(release.path("version").asText()) + "~";
  }

  private JsonNode run(String command, String... operands) throws IOException {
    Stream<String> options =
        Stream.of(
            command,
            "--json",
            "--ignore-scripts",
            "--prefer-online",
            "--no-update-notifier",
            "--no-dry-run",
            "--pack-destination=" + scratch,
            "--");
    Programs.Result result =
        npm.run(Stream.concat(options, Stream.of(operands)).toArray(String[]::new));
    JsonNode response = parse(result.out());
    if (result.succeeded()) {
      return response;
    }
    String cause =
        response.at("/error/summary").asText(result.err().lines().findFirst().orElse(""));
    String message = "npm cannot get " + origin.target() + ": " + DownloadTool.redact(cause);
    throw switch (response.at("/error/code").asText()) {
      case "E404", "ETARGET" -> notFound();
      case "E401", "E403", "ENEEDAUTH" ->
          new BlzException(ErrorCode.LOGIN_REQUIRED, message, "Run `npm login`.");
      default ->
          new BlzException(ErrorCode.UNREACHABLE, message, "Check the registry with `npm ping`.");
    };
  }

  private static JsonNode parse(String json) {
    try {
      return Json.MAPPER.readTree(json);
    } catch (JsonProcessingException e) {
      return MissingNode.getInstance();
    }
  }

  private BlzException notFound() {
    return new BlzException(
        ErrorCode.INVALID_INPUT,
        "The registry has no " + origin.target() + ".",
        "Check with `npm view %s versions`; a private package needs `npm login`."
            .formatted(origin.location()));
  }

  private Path tarball() throws IOException {
    try (Stream<Path> files = Files.list(scratch)) {
      return files
          .filter(file -> file.toString().endsWith(".tgz"))
          .findFirst()
          .orElseThrow(this::notFound);
    }
  }

  private static boolean isWanted(String path, FileFilter filter) {
    return filter.includes(path)
        && filter.allowsEveryName(path)
        && (filter.hasIncludes()
            || DOCUMENT.matcher(path).matches()
            || TYPE_DEFINITIONS.matcher(path).matches());
  }
}
