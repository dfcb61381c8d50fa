package dev.blz.activities.sources.cargo;

import dev.blz.activities.sources.download.DownloadTool;
import dev.blz.activities.subprocess.Programs;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Has the user's cargo put a crate into its cache. It runs outside the project, whose own Cargo
 * configuration could name programs to run.
 */
record CargoClient(Settings settings, Path scratch, Optional<Path> project) {
  static final Pattern EXACT_VERSION = Pattern.compile("\\d++\\.\\d++\\.\\d++[\\w.+-]*");
  private static final Pattern NAME_AND_VERSION =
      Pattern.compile("(?ms)\\A([\\w-]++).*?^version: (\\S++)");
  private static final String MANIFEST =
      """
      [package]
      name = "blz-download"
      version = "0.0.0"

      [lib]
      path = "Cargo.toml"

      [workspace]

      [dependencies]
      "%s" = { version = "%s", default-features = false }
      """;

  /**
   * Returns the crate's folder or archive.
   *
   * @param version a whole version, the start of one, or null for the newest
   */
  Path download(String name, @Nullable String version) throws IOException {
    CargoCache cache = new CargoCache(settings);
    Path folder = Files.createTempDirectory(scratch, "cargo");
    DownloadTool cargo = new DownloadTool(settings, folder, "cargo");
    cargo
        .environment()
        .putAll(
            Map.of(
                "CARGO_TERM_COLOR", "never", "CARGO_NET_RETRY", "1", "RUSTUP_AUTO_INSTALL", "0"));
    Programs.Result info = cargo.run("info", "--", version == null ? name : name + "@" + version);
    Matcher found = NAME_AND_VERSION.matcher(info.out());
    if (info.succeeded() && found.find()) {
      return cache
          .find(found.group(1), found.group(2))
          .orElseThrow(() -> failure(name, version, info));
    }
    // An old cargo has no such command, and only a lock file gets a version that has been yanked.
    boolean exact = version != null && EXACT_VERSION.matcher(version).matches();
    Path manifest = project.map(root -> root.resolve("Cargo.toml")).orElse(folder);
    if (exact && Files.exists(manifest.resolveSibling("Cargo.lock"))) {
      cargo.run("fetch", "--locked", "--manifest-path", manifest.toString());
    } else if (info.err().contains("no such command")) {
      Files.writeString(
          folder.resolve("Cargo.toml"),
          MANIFEST.formatted(name, version == null ? "*" : "=" + version));
      cargo.run("fetch");
    }
    return (exact ? Stream.of(version) : lockedVersions(folder.resolve("Cargo.lock"), name))
        .flatMap(each -> cache.find(name, each).stream())
        .findFirst()
        .orElseThrow(() -> failure(name, version, info));
  }

  static Stream<String> lockedVersions(Path lockFile, String name) {
    return Pattern.compile(
            "(?m)^name = \"" + Pattern.quote(name) + "\"\\Rversion = \"([\\w.+-]++)\"")
        .matcher(Programs.readLog(lockFile))
        .results()
        .map(entry -> entry.group(1));
  }

  private static BlzException failure(
      String name, @Nullable String version, Programs.Result result) {
    String target = new Origin(Origin.Kind.CRATE, name, version, List.of()).target();
    String hint = "Check with `cargo info " + name + "`.";
    if (result.err().contains("could not find")) {
      return new BlzException(ErrorCode.INVALID_INPUT, "The registry has no " + target + ".", hint);
    }
    String cause =
        result
            .err()
            .lines()
            .filter(line -> line.startsWith("error"))
            .findFirst()
            .orElse(Programs.failureReason(result.err()));
    return new BlzException(
        ErrorCode.UNREACHABLE,
        "cargo cannot get " + target + ": " + DownloadTool.redact(cause),
        hint);
  }
}
