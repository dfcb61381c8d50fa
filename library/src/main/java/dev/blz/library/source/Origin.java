package dev.blz.library.source;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a source comes from.
 *
 * @param location a URL without credentials, an absolute path, a git URL or a package's name
 * @param ref the git ref or package version asked for; null for the default or latest
 * @param paths the parts of a repository to read; empty for all
 * @param addedFor null unless {@code blz deps} added the package
 */
public record Origin(
    Kind kind,
    String location,
    @Nullable String ref,
    List<String> paths,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable AddedFor addedFor) {
  public Origin {
    paths = List.copyOf(paths);
  }

  public Origin(Kind kind, String location, @Nullable String ref, List<String> paths) {
    this(kind, location, ref, paths, null);
  }

  /**
   * The project that first needed a package.
   *
   * @param project its folder, whose registry settings apply
   * @param installed the folder of the project's own copy of the package, if it had one
   */
  public record AddedFor(String project, @Nullable String installed) {}

  public static Origin of(Kind kind, String location) {
    return new Origin(kind, location, null, List.of());
  }

  public Origin withAddedFor(@Nullable AddedFor other) {
    return new Origin(kind, location, ref, paths, other);
  }

  public Optional<Path> projectFolder() {
    return Optional.ofNullable(addedFor).map(AddedFor::project).map(Path::of);
  }

  /** Where the package was installed. The folder may be gone by now, or hold another version. */
  public Optional<Path> installedCopy() {
    return Optional.ofNullable(addedFor).map(AddedFor::installed).map(Path::of);
  }

  /** Returns the origin in the syntax of {@code blz add}. */
  public String target() {
    return switch (kind) {
      case SITE, PATH -> location;
      case GIT -> "git+" + location;
      case NPM, MAVEN, CRATE, GO -> kind.prefix() + location + (ref == null ? "" : "@" + ref);
      case PYPI ->
          kind.prefix() + location + (ref == null ? "" : ref.matches("\\d.*") ? "==" + ref : ref);
    };
  }

  /** The kinds of origin; {@code PATH} is a local file or folder. */
  public enum Kind {
    SITE,
    PATH,
    GIT,
    NPM,
    PYPI,
    MAVEN,
    CRATE,
    GO;

    public boolean isPackage() {
      return this != SITE && this != PATH && this != GIT;
    }

    /** What the target of a package starts with. */
    public String prefix() {
      return name().toLowerCase(Locale.ROOT) + ":";
    }

    /** The one spelling of a package's name. Only Python's have several (PEP 503). */
    public String normalizeName(String name) {
      return this == PYPI ? name.toLowerCase(Locale.ROOT).replaceAll("[-_.]+", "-") : name;
    }
  }
}
