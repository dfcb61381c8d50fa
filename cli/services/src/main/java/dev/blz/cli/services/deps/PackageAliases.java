package dev.blz.cli.services.deps;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.disk.Sha256;
import dev.blz.library.project.RecordedProject;
import dev.blz.library.source.Origin;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Names the source of each package version, such as {@code zod-3.23.8}, and finds it again. */
final class PackageAliases {
  private static final int MAX_NAME = 50;
  private static final int MAX_VERSION = 36;

  private final Library library;
  private final Set<String> taken;

  PackageAliases(Library library) {
    this.library = library;
    taken = new HashSet<>(library.aliases());
  }

  /** The source that holds this version already, whichever project added it. */
  Optional<Source> existing(Origin origin) {
    return candidatesFor(origin).stream()
        .flatMap(alias -> library.find(library.followRenames(alias, null).alias()).stream())
        .filter(source -> source.facts().recipe().origin().target().equals(origin.target()))
        .findFirst();
  }

  String unused(Origin origin) {
    List<String> candidates = candidatesFor(origin);
    return candidates.stream()
        .filter(taken::add)
        .findFirst()
        .orElse(candidates.get(candidates.size() - 1));
  }

  /** Packages of several ecosystems or groups may have one name, so there are longer choices. */
  private static List<String> candidatesFor(Origin origin) {
    String ref = requireNonNullElse(origin.ref(), "");
    boolean isRange =
        !ref.matches("v?\\d[\\w.!+-]*")
            || ref.endsWith(".x")
            || (isSemver(origin) && !ref.matches("\\d+\\.\\d+\\.\\d.*"));
    String version = cut(slug(isRange ? "latest " + ref : ref.replaceFirst("^v", "")), MAX_VERSION);
    String name =
        cut(
            slug(RecordedProject.shortName(origin.kind(), origin.location())),
            MAX_NAME - version.length());
    String plain = name + "-" + version;
    return List.of(
        plain,
        slug(origin.kind().prefix()) + "-" + plain,
        plain + "-" + Sha256.hex(origin.target()).substring(0, 8));
  }

  private static boolean isSemver(Origin origin) {
    return origin.kind() == Origin.Kind.NPM || origin.kind() == Origin.Kind.CRATE;
  }

  private static String slug(String text) {
    return text.toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9.]+", "-")
        .replaceAll("^[-.]+|[-.]+$", "");
  }

  private static String cut(String slug, int length) {
    return slug(slug.substring(0, Math.min(length, slug.length())));
  }
}
