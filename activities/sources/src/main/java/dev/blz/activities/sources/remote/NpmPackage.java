package dev.blz.activities.sources.remote;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.sources.tree.FileFilter;
import dev.blz.activities.sources.tree.FileListing;
import dev.blz.activities.sources.tree.Fingerprint;
import dev.blz.activities.sources.tree.OriginSnapshot;
import dev.blz.activities.sources.tree.SourceFile;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** The README, documents and type definitions of one version of an npm package. */
public final class NpmPackage {
  private static final Pattern TYPES = Pattern.compile(".*\\.d\\.[cm]?ts");
  private static final Pattern DOCUMENT =
      Pattern.compile(
          "(?i)package\\.json|readme(?:\\.txt)?|llms(?:-full)?\\.txt|.*\\.(?:mdx?|markdown|rst|adoc)|docs?/.*\\.(?:html?|txt|pdf)");
  private static final Pattern EXACT_VERSION =
      Pattern.compile("\\d+\\.\\d+\\.\\d+[\\w.+-]*(?<!\\.tgz|\\.tar|\\.tar\\.gz)");

  private final Settings settings;
  private final Origin origin;
  private final Path scratch;
  private final Program npm;

  public NpmPackage(Settings settings, Origin origin, Path scratch) {
    this.settings = settings;
    this.origin = origin;
    this.scratch = scratch;
    this.npm = new Program(settings, scratch, "npm");
  }

  /** Empty, with nothing downloaded, if the known version is still the one that is asked for. */
  public Optional<OriginSnapshot> open(FileFilter filter, @Nullable String knownVersion)
      throws IOException {
    JsonNode release = release();
    String version = release.path("version").asText();
    if (version.equals(knownVersion)) {
      return Optional.empty();
    }
    run("pack", origin.location() + "@" + version);
    FileListing listing = new FileListing("npm://" + origin.location());
    List<SourceFile> files =
        ArchiveExtractor.unpack(tarball(), path -> isWanted(path, filter), settings);
    addOnce(files, listing);
    if (!filter.hasIncludes()
        && files.stream().noneMatch(file -> TYPES.matcher(file.path()).matches())) {
      String types = "npm:@types/" + origin.location().replace("@", "").replace("/", "__");
      listing.warn("package.json", "No type definitions were read; they may be in " + types + ".");
    }
    HttpUrl homepage = HttpUrl.parse(release.path("homepage").asText());
    // npm makes up a link to the repository's README for a package that names no homepage.
    String docsUrl =
        homepage == null || "readme".equals(homepage.fragment()) ? null : homepage.toString();
    String summary = SafeText.line(release.path("description").asText(""));
    return Optional.of(
        new OriginSnapshot(
            origin.location(),
            summary.isEmpty() ? null : summary,
            version,
            version,
            docsUrl,
            listing));
  }

  /** For a range, npm lists every version in it, in the order in which they were published. */
  private JsonNode release() throws IOException {
    JsonNode answer =
        run(
            "view",
            origin.location() + "@" + requireNonNullElse(origin.ref(), "latest"),
            "name",
            "version",
            "description",
            "homepage");
    JsonNode release =
        answer.isArray()
            ? answer.valueStream().max(Comparator.comparing(NpmPackage::rank)).orElse(answer)
            : answer;
    if (!EXACT_VERSION.matcher(release.path("version").asText()).matches()) {
      throw missing();
    }
    return release;
  }

  /** Sorts as versions do: numbers by their value, and a release after its pre-releases. */
  private static String rank(JsonNode release) {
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
    JsonNode answer = parse(result.out());
    if (result.succeeded()) {
      return answer;
    }
    String cause = answer.at("/error/summary").asText(result.err().lines().findFirst().orElse(""));
    String message = "npm cannot get " + origin.target() + ": " + Program.shown(cause);
    throw switch (answer.at("/error/code").asText()) {
      case "E404", "ETARGET" -> missing();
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

  private BlzException missing() {
    return new BlzException(
        ErrorCode.INVALID_INPUT,
        "The registry has no " + origin.target() + ".",
        "Check with `npm view "
            + origin.location()
            + " versions`; a private package needs `npm login`.");
  }

  private Path tarball() throws IOException {
    try (Stream<Path> files = Files.list(scratch)) {
      return files
          .filter(file -> file.toString().endsWith(".tgz"))
          .findFirst()
          .orElseThrow(this::missing);
    }
  }

  private static boolean isWanted(String path, FileFilter filter) {
    return filter.wants(path)
        && Stream.of(path.split("/")).allMatch(name -> filter.objection(name).isEmpty())
        && (filter.hasIncludes()
            || DOCUMENT.matcher(path).matches()
            || TYPES.matcher(path).matches());
  }

  /** Packages ship the same definitions once for each module system; the shortest path stays. */
  private static void addOnce(List<SourceFile> files, FileListing listing) throws IOException {
    Map<String, String> firstByContent = new HashMap<>();
    for (SourceFile file :
        files.stream().sorted(Comparator.comparing(any -> any.path().length())).toList()) {
      String first = firstByContent.putIfAbsent(Fingerprint.of(file.location()), file.path());
      if (first == null) {
        listing.add(file);
      } else {
        listing.skip(file.path(), "repeats " + first);
      }
    }
  }
}
