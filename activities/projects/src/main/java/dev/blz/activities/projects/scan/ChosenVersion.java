package dev.blz.activities.projects.scan;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The package that meets a requirement.
 *
 * @param name its own, which differs from the requirement's if the project renames or replaces it
 * @param version a range, or null for any, only if there is an {@code assumption}
 * @param assumption says how the version is chosen, if nothing locks it
 * @param installed the folder of the project's copy
 */
public record ChosenVersion(
    String name, @Nullable String version, @Nullable String assumption, @Nullable Path installed) {
  public static ChosenVersion locked(String name, String version) {
    return new ChosenVersion(name, version, null, null);
  }

  public static ChosenVersion installed(String name, String version) {
    return new ChosenVersion(name, version, "not locked; this is the installed version", null);
  }

  /**
   * {@code written} is the range as the manifest has it, and {@code range} as a target takes it.
   */
  public static ChosenVersion newest(String name, @Nullable String range, String written) {
    String which = range == null ? "version" : "that fits " + written;
    return new ChosenVersion(
        name, range, "not locked or installed; assumed the newest " + which, null);
  }

  public ChosenVersion at(Optional<Path> folder) {
    return new ChosenVersion(name, version, assumption, folder.orElse(null));
  }
}
