package dev.blz.activities.sources.listing;

import dev.blz.activities.convert.ContentFormat;
import dev.blz.activities.convert.ContentSettings;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.include.FileTree;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The files of an origin that its pages may include, whether or not they are pages themselves. */
public final class IncludableFiles implements FileTree {
  private final Collection<String> paths;
  private final Function<String, Optional<Path>> locator;
  private final int maxBytes;

  /** {@code locator} finds a path on the local disk, and returns nothing if it must not be read. */
  public IncludableFiles(
      Collection<String> paths, Function<String, Optional<Path>> locator, Settings settings) {
    this.paths = paths;
    this.locator = locator;
    this.maxBytes = ContentSettings.maxFile(settings);
  }

  /** For the files of a package or an archive, among which there are no links. */
  public static IncludableFiles of(Collection<SourceFile> files, Settings settings) {
    Map<String, Path> locations =
        files.stream().collect(Collectors.toMap(SourceFile::path, SourceFile::location));
    return new IncludableFiles(
        locations.keySet(), path -> Optional.ofNullable(locations.get(path)), settings);
  }

  /** For a folder, in which a path may pass through symbolic links to one of the given files. */
  public static IncludableFiles inFolder(
      Path folder, Collection<SourceFile> files, Settings settings) {
    Set<Path> allowed = files.stream().map(SourceFile::location).collect(Collectors.toSet());
    return new IncludableFiles(
        files.stream().map(SourceFile::path).toList(),
        path -> realPath(folder, path).filter(allowed::contains),
        settings);
  }

  private static Optional<Path> realPath(Path folder, String path) {
    try {
      return Optional.of(folder.resolve(path).toRealPath());
    } catch (IOException | InvalidPathException missing) {
      return Optional.empty();
    }
  }

  @Override
  public Collection<String> paths() {
    return paths;
  }

  @Override
  public Optional<String> read(String path) {
    return locator.apply(path).flatMap(location -> textOf(new SourceFile(path, location)));
  }

  private Optional<String> textOf(SourceFile file) {
    try {
      if (Files.size(file.location()) > maxBytes) {
        return Optional.empty();
      }
      byte[] bytes = Files.readAllBytes(file.location());
      return ContentFormat.ofFile(file.path(), bytes).isText()
          ? withoutSecrets(file, SafeText.of(TextDecoder.decode(bytes, null, false)))
          : Optional.empty();
    } catch (IOException countedAsUnresolved) {
      return Optional.empty();
    }
  }

  /** This comes before any cut, since a few lines from the middle of a key are not recognized. */
  private static Optional<String> withoutSecrets(SourceFile file, String text) {
    Secrets secrets = Secrets.in(Page.of(file.path(), file.path(), text));
    if (secrets.isEmpty()) {
      return Optional.of(text);
    }
    return secrets.makeUpTheFile()
        ? Optional.empty()
        : Optional.of(secrets.blankedOut().markdown());
  }
}
