package dev.blz.worker.engine;

import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The build of conda-forge, fetched by the user's own conda, mamba or micromamba. */
record CondaForgePackage(Settings settings) implements ServerSource {
  /** The SHA-256 of the program in each platform's {@code temporalio-cli} package. */
  private static final Map<String, String> HASHES =
      Map.of("linux_amd64", "6f50bfc7e0de99f61d117af39d261cab9ae7bb8a900f629ef354de79854c0060");

  @Override
  public String name() {
    return "conda-forge";
  }

  @Override
  public String version() {
    return "1.7.0";
  }

  @Override
  public Path fetch(Path scratch) throws IOException {
    String hash = HASHES.get(ServerSource.platform());
    if (hash == null) {
      throw new IOException("no build is pinned for " + ServerSource.platform());
    }
    Path prefix = scratch.resolve("environment");
    String failure =
        ServerSource.runTool(
            settings,
            List.of("micromamba", "mamba", "conda"),
            List.of(
                "create",
                "--yes",
                "--quiet",
                "--no-deps",
                "--override-channels",
                "--channel=conda-forge",
                "--prefix=" + prefix,
                "temporalio-cli==" + version()),
            scratch);
    Path program = prefix.resolve("bin/temporal");
    if (!Files.exists(program)) {
      throw new IOException(failure);
    }
    ServerSource.verify(program, hash::equals);
    // The tool may have made a symbolic link into its own cache, which its user can clear.
    return Files.isSymbolicLink(program)
        ? Files.copy(program, scratch.resolve("temporal"))
        : program;
  }
}
