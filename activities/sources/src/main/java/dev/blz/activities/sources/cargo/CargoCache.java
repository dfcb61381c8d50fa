package dev.blz.activities.sources.cargo;

import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.settings.Settings;
import dev.blz.library.settings.UserFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The crates that Cargo has downloaded, from any registry. */
public record CargoCache(Settings settings) {
  /** Returns the crate's unpacked folder, or else its {@code .crate} archive. */
  public Optional<Path> find(String name, String version) {
    Map<String, String> environment = settings.environment();
    String home = environment.getOrDefault("CARGO_HOME", "");
    Path registry =
        (home.isEmpty() ? UserFolder.of(environment).resolve(".cargo") : Path.of(home))
            .resolve("registry");
    String stem = name + "-" + version;
    return Stream.concat(
            OptionalFiles.list(registry.resolve("src")).stream()
                .map(index -> index.resolve(stem))
                .filter(folder -> Files.exists(folder.resolve("Cargo.toml"))),
            OptionalFiles.list(registry.resolve("cache")).stream()
                .map(index -> index.resolve(stem + ".crate"))
                .filter(Files::exists))
        .findFirst();
  }
}
