package dev.blz.library.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a source comes from.
 *
 * @param location a URL without credentials, an absolute path, a git URL or a package's name
 * @param ref the git ref or package version asked for; null for the default or latest
 * @param paths the parts of a repository to read; empty for all
 */
public record Origin(Kind kind, String location, @Nullable String ref, List<String> paths) {
  public Origin {
    paths = List.copyOf(paths);
  }

  public static Origin of(Kind kind, String location) {
    return new Origin(kind, location, null, List.of());
  }

  /** Returns the origin in the syntax of {@code blz add}. */
  public String target() {
    return switch (kind) {
      case SITE, PATH -> location;
      case GIT -> "git+" + location;
      case NPM -> "npm:" + location + (ref == null ? "" : "@" + ref);
      case PYPI -> "pypi:" + location + (ref == null ? "" : "==" + ref);
    };
  }

  /** The kinds of origin; {@code PATH} is a local file or folder. */
  public enum Kind {
    SITE,
    PATH,
    GIT,
    NPM,
    PYPI
  }
}
