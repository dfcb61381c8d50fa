package dev.blz.library.project;

import dev.blz.library.disk.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The state of a file from which a project's versions were read.
 *
 * @param modified in milliseconds, which spares hashing a file that has not been touched
 * @param sha256 null if there was no such file
 */
public record FileStamp(String path, long modified, long size, @Nullable String sha256) {
  public static FileStamp of(Path file) {
    return new FileStamp(
        file.toString(), file.toFile().lastModified(), file.toFile().length(), hashOf(file));
  }

  public boolean hasChanged() {
    Path file = Path.of(path);
    boolean touched = file.toFile().lastModified() != modified || file.toFile().length() != size;
    return touched && !Objects.equals(hashOf(file), sha256);
  }

  private static @Nullable String hashOf(Path file) {
    try {
      return Files.isRegularFile(file) ? Sha256.ofFile(file) : null;
    } catch (IOException unreadable) {
      return "";
    }
  }
}
