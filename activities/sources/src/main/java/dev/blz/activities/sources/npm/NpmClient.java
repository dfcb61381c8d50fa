package dev.blz.activities.sources.npm;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.sources.download.DownloadTool;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.activities.subprocess.Programs;
import dev.blz.library.disk.OptionalFiles;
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
import org.jspecify.annotations.Nullable;

/** Asks the registry through the user's npm, with the project's {@code .npmrc} if there is one. */
final class NpmClient {
  static final Pattern EXACT_VERSION =
      Pattern.compile("\\d+\\.\\d+\\.\\d+[\\w.+-]*(?<!\\.tgz|\\.tar|\\.tar\\.gz)");

  private final Path scratch;
  private final DownloadTool npm;

  NpmClient(Settings settings, Path scratch, Optional<Path> project) throws IOException {
    this.scratch = Files.createTempDirectory(scratch, "npm");
    npm = new DownloadTool(settings, this.scratch, "npm");
    // With a manifest of its own, npm takes no folder above this one for its project.
    Files.writeString(this.scratch.resolve("package.json"), "{}");
    Optional<Path> configuration =
        project.map(folder -> folder.resolve(".npmrc")).filter(Files::isRegularFile);
    if (configuration.isPresent()) {
      Files.copy(configuration.get(), this.scratch.resolve(".npmrc"));
    }
  }

  /** Picks the highest version, because npm lists the versions of a range in publication order. */
  String highestVersion(String name, @Nullable String range) throws IOException {
    JsonNode response =
        run(
            name,
            range,
            "view",
            "--prefer-online",
            "--",
            name + "@" + requireNonNullElse(range, "latest"),
            "version");
    return (response.isArray() ? response.valueStream() : Stream.of(response))
        .map(JsonNode::asText)
        .filter(EXACT_VERSION.asMatchPredicate())
        // This sorts numbers by their value, and a release after its pre-releases.
        .max(Comparator.comparing(version -> SourceFile.withPaddedNumbers(version) + "~"))
        .orElseThrow(() -> notFound(name, range));
  }

  /** Returns the tarball. A version never changes, so npm's cache is tried first. */
  Path pack(String name, String version) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "tarball");
    String[] operands = {
      "--no-dry-run", "--pack-destination=" + folder, "--", name + "@" + version
    };
    try {
      run(name, version, "pack", withFirst("--prefer-offline", operands));
    } catch (BlzException e) {
      if (e.code() != ErrorCode.INVALID_INPUT) {
        throw e;
      }
      // The cached list of versions may be older than this version.
      run(name, version, "pack", withFirst("--prefer-online", operands));
    }
    return OptionalFiles.list(folder).stream()
        .findFirst()
        .orElseThrow(() -> notFound(name, version));
  }

  private static String[] withFirst(String option, String... rest) {
    return Stream.concat(Stream.of(option), Stream.of(rest)).toArray(String[]::new);
  }

  private JsonNode run(String name, @Nullable String version, String command, String... arguments)
      throws IOException {
    Stream<String> options =
        Stream.of(
            command,
            "--json",
            "--ignore-scripts",
            "--no-update-notifier",
            "--fetch-retries=1",
            "--fetch-retry-mintimeout=1000");
    Programs.Result result =
        npm.run(Stream.concat(options, Stream.of(arguments)).toArray(String[]::new));
    JsonNode response = NodeModules.parse(result.out());
    if (result.succeeded()) {
      return response;
    }
    String cause =
        response.at("/error/summary").asText(result.err().lines().findFirst().orElse(""));
    String message = "npm cannot get " + target(name, version) + ": " + DownloadTool.redact(cause);
    throw switch (response.at("/error/code").asText()) {
      case "E404", "ETARGET" -> notFound(name, version);
      case "E401", "E403", "ENEEDAUTH" ->
          new BlzException(ErrorCode.LOGIN_REQUIRED, message, "Run `npm login`.");
      default ->
          new BlzException(ErrorCode.UNREACHABLE, message, "Check the registry with `npm ping`.");
    };
  }

  private static BlzException notFound(String name, @Nullable String version) {
    return new BlzException(
        ErrorCode.INVALID_INPUT,
        "The registry has no " + target(name, version) + ".",
        "Check with `npm view %s versions`; a private package needs `npm login`.".formatted(name));
  }

  private static String target(String name, @Nullable String version) {
    return new Origin(Origin.Kind.NPM, name, version, List.of()).target();
  }
}
