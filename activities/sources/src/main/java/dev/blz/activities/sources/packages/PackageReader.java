package dev.blz.activities.sources.packages;

import dev.blz.activities.sources.listing.FileFilter;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gets one package from the disk or through its ecosystem's tool, and runs none of its code. */
public interface PackageReader {
  /** Returns empty if the requested version is still the known one. */
  Optional<PackageSnapshot> open(FileFilter filter, @Nullable String knownVersion)
      throws IOException;
}
