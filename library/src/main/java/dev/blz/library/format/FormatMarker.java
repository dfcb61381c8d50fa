package dev.blz.library.format;

import dev.blz.library.disk.Json;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The file that marks a folder as a library, and holds its format version and its id. */
public record FormatMarker(int format, @Nullable String id) {
  private static final int CURRENT = 1;
  private static final String FILE = "blz-library.json";
  public static final String LOCK = "write.lock";

  /** The files that may exist before the first writer has created the marker. */
  private static final Set<String> ALLOWED_BEFORE_MARKER = Set.of(FILE, LOCK, "jobs", "lost+found");

  /** Reads the marker, if any. Throws if the format is newer or the folder is not a library. */
  public static Optional<FormatMarker> check(Path folder) {
    if (Files.isRegularFile(folder)) {
      throw notALibrary(folder);
    }
    Path file = folder.resolve(FILE);
    Optional<FormatMarker> found = Json.read(file, FormatMarker.class);
    if (found.isEmpty() && holdsOtherFiles(folder)) {
      // A writer may have created the marker and other files since the first read.
      found =
          Optional.of(Json.read(file, FormatMarker.class).orElseThrow(() -> notALibrary(folder)));
    }
    found.ifPresent(marker -> marker.requireReadable(folder));
    return found;
  }

  /** Returns the library's id, creating the marker if needed. The caller holds the lock. */
  public static String readOrCreateId(Path folder) {
    Optional<String> existing = check(folder).map(FormatMarker::id);
    if (existing.isPresent()) {
      return existing.get();
    }
    String id = UUID.randomUUID().toString().replace("-", "").substring(0, 12);
    Json.write(folder.resolve(FILE), new FormatMarker(CURRENT, id));
    return id;
  }

  private void requireReadable(Path folder) {
    if (format > CURRENT) {
      throw new BlzException(
          ErrorCode.NEWER_FORMAT,
          "The library in %s has format %s, and this blz reads format %s."
              .formatted(folder, format, CURRENT),
          "Upgrade blz, or set BLZ_HOME to another folder.");
    }
    if (format < 1 || id == null) {
      throw notALibrary(folder);
    }
  }

  private static boolean holdsOtherFiles(Path folder) {
    return OptionalFiles.list(folder).stream()
        .map(child -> child.getFileName().toString())
        .anyMatch(name -> !name.startsWith(".") && !ALLOWED_BEFORE_MARKER.contains(name));
  }

  private static BlzException notALibrary(Path folder) {
    return new BlzException(
        ErrorCode.DAMAGED,
        folder + " is not a blz library.",
        "Move it away, or set BLZ_HOME to another folder.");
  }
}
