package dev.blz.activities.sources.go;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.convert.reference.go.GoReference;
import dev.blz.activities.sources.download.DownloadTool;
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
import dev.blz.library.settings.UserFolder;
import dev.blz.library.source.Origin;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The README, guides, API and examples of one version of a Go module. */
public record GoModule(Settings settings, Origin origin, Path scratch) implements PackageReader {
  private static final Pattern ON_GITHUB =
      Pattern.compile("(github\\.com/[^/]++/[^/]++)/?(.*?)(?:/?v\\d++)?");
  private static final Pattern MISSING =
      Pattern.compile(
          "404 Not Found|410 Gone|unknown revision|no matching versions|invalid version|not found");

  private record Download(Path folder, String version, Optional<UpstreamRepository> repository) {}

  @Override
  public Optional<PackageSnapshot> open(FileFilter filter, @Nullable String knownVersion)
      throws IOException {
    if (origin.ref() != null && origin.ref().equals(knownVersion)) {
      return Optional.empty();
    }
    Optional<Path> onDisk =
        cached().or(() -> origin.installedCopy().filter(this::isVendoredAtVersion));
    Download module =
        onDisk.isPresent()
            ? new Download(onDisk.get(), requireNonNull(origin.ref()), repositoryInPath())
            : download();
    if (module.version().equals(knownVersion)) {
      return Optional.empty();
    }
    List<SourceFile> files =
        PackageFiles.inFolder(
            module.folder(),
            path ->
                GoReference.isSource(path)
                    || path.equals("go.mod")
                    || PackageFiles.isChosen(path, filter),
            settings);
    FileListing listing = new FileListing("go://" + origin.location());
    PackageFiles.chosen(files, filter).forEach(listing::add);
    ProjectFiles project = PackageFiles.asProject(files, settings);
    return Optional.of(
        PackageSnapshot.of(
            new PackageSnapshot.About(origin.location(), module.version(), "", ""),
            listing,
            project,
            GoReference.read(project, origin.location()),
            module.repository()));
  }

  /** The cache writes a capital letter as an exclamation mark and the small letter. */
  private Optional<Path> cached() {
    Map<String, String> environment = settings.environment();
    String goPath = environment.getOrDefault("GOPATH", "").split(File.pathSeparator, -1)[0];
    String chosen = environment.getOrDefault("GOMODCACHE", "");
    Path cache =
        chosen.isEmpty()
            ? (goPath.isEmpty() ? UserFolder.of(environment).resolve("go") : Path.of(goPath))
                .resolve("pkg/mod")
            : Path.of(chosen);
    String folder =
        (origin.location() + "@" + origin.ref())
            .replaceAll("[A-Z]", "!$0")
            .toLowerCase(Locale.ROOT);
    return Optional.of(cache.resolve(folder)).filter(Files::isDirectory);
  }

  private boolean isVendoredAtVersion(Path folder) {
    return Files.isDirectory(folder)
        && Stream.iterate(folder, Objects::nonNull, Path::getParent)
            .filter(parent -> parent.endsWith("vendor"))
            .flatMap(vendor -> Programs.readLog(vendor.resolve("modules.txt")).lines())
            .anyMatch(line -> line.endsWith(" " + origin.location() + " " + origin.ref()));
  }

  private Download download() throws IOException {
    DownloadTool go = new DownloadTool(settings, scratch, "go");
    // No other toolchain is fetched and run, and no module or workspace above the folder counts.
    go.environment()
        .putAll(
            Map.of(
                "GOTOOLCHAIN",
                "local",
                "GOWORK",
                "off",
                "GO111MODULE",
                "on",
                "GIT_TERMINAL_PROMPT",
                "0"));
    Files.writeString(scratch.resolve("go.mod"), "module blz.invalid/download\n");
    Programs.Result result =
        go.run(
            "mod",
            "download",
            "-json",
            "--",
            origin.location() + "@" + requireNonNullElse(origin.ref(), "latest"));
    JsonNode module = Json.MAPPER.readTree(result.out().startsWith("{") ? result.out() : "{}");
    if (!result.succeeded() || !module.hasNonNull("Dir")) {
      String cause =
          DownloadTool.redact(module.path("Error").asText(Programs.failureReason(result.err())));
      throw new BlzException(
          MISSING.matcher(cause).find() ? ErrorCode.INVALID_INPUT : ErrorCode.UNREACHABLE,
          "go cannot get " + origin.target() + ": " + cause,
          "Check with `go list -m -versions "
              + origin.location()
              + "`; a private module needs GOPRIVATE.");
    }
    return new Download(
        Path.of(module.path("Dir").asText()),
        module.path("Version").asText(),
        UpstreamRepository.parse(
                module.at("/Origin/URL").asText(""), module.at("/Origin/Subdir").asText(""))
            .or(this::repositoryInPath));
  }

  private Optional<UpstreamRepository> repositoryInPath() {
    Matcher path = ON_GITHUB.matcher(origin.location());
    return path.matches()
        ? UpstreamRepository.parse("https://" + path.group(1), path.group(2))
        : Optional.empty();
  }
}
