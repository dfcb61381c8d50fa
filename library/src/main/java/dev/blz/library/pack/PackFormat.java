package dev.blz.library.pack;

import dev.blz.library.settings.Setting;
import dev.blz.library.source.Origin;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A pack is gzipped JSON Lines: a {@link Header}, then each {@link PackedSource} followed by its
 * pages, then a {@link Trailer}. It names no file, so reading it can write to no chosen path.
 */
public final class PackFormat {
  public static final String EXTENSION = ".blz";

  public static final Setting<Long> MAX_SIZE =
      Setting.size("pack.max_size", "2GB", "The most that a pack may unpack to");

  static final String NAME = "blz-pack";
  static final int VERSION = 1;

  /** A line is read whole, so this bounds the memory that a pack can take. */
  static final int MAX_LINE_BYTES = 32 << 20;

  record Header(String format, int version, int sources) {}

  /** The SHA-256 of all the lines before it. */
  record Trailer(String sha256) {}

  private PackFormat() {}

  /** Whether the origin is a pack's file or URL. */
  public static boolean isPack(Origin origin) {
    String name =
        switch (origin.kind()) {
          case PATH -> Files.isDirectory(Path.of(origin.location())) ? "" : origin.location();
          case SITE -> origin.location().replaceFirst("[?#].*", "");
          default -> "";
        };
    return name.endsWith(EXTENSION);
  }
}
