package dev.blz.activities.sources.packages;

import static java.util.stream.Collectors.toSet;

import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.sources.download.DownloadSettings;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.IncludableFiles;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists the files of an installed package, and chooses among a package's files its documents. */
public final class PackageFiles {
  private static final Pattern DOCUMENT =
      Pattern.compile(
          "(?i)readme(?:\\.txt)?|llms(?:-full)?\\.txt|.*\\.(?:mdx?|markdown|rst|adoc)|docs?/.*\\.(?:html?|txt|pdf)");
  private static final Pattern NOT_FOR_USERS =
      Pattern.compile(
          "(?i)(?:.*/)?(?:(?:tests?|__tests__|testdata|fixtures|vendor|compiled|third[_-]party|_templates|_themes?)/.*"
              + "|(?:licen[cs]e|copying|notice|authors|code[_-]of[_-]conduct|contributing|third[_-]party)[^/]*)");
  private static final Pattern LANGUAGE_FOLDER =
      Pattern.compile("((?:.*?/)?)([a-z]{2}(?:[_-][a-zA-Z]{2,4})?)/");

  private PackageFiles() {}

  /** Follows no link inside the folder, and leaves out the packages that are installed in it. */
  public static List<SourceFile> inFolder(Path folder, Predicate<String> wanted, Settings settings)
      throws IOException {
    Path root = folder.toRealPath();
    List<String> paths = new ArrayList<>();
    Deque<Path> folders = new ArrayDeque<>(List.of(root));
    while (!folders.isEmpty()) {
      for (Path entry : OptionalFiles.list(folders.remove())) {
        if (!Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          paths.add(root.relativize(entry).toString());
        } else if (FileFilter.DEFAULTS.allowsEveryName(entry.getFileName().toString())) {
          folders.add(entry);
        }
      }
    }
    return existing(root, paths.stream().filter(wanted).toList(), settings);
  }

  /** The regular files among these paths, within the limit on a package's size. */
  public static List<SourceFile> existing(Path root, List<String> paths, Settings settings)
      throws IOException {
    List<SourceFile> files = new ArrayList<>();
    long bytes = 0;
    for (String path : paths) {
      Path file = root.resolve(path).normalize();
      if (file.startsWith(root) && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        files.add(new SourceFile(path, file));
        bytes += Files.size(file);
      }
    }
    if (bytes > settings.get(DownloadSettings.MAX_PACKAGE)) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The package in " + root + " is too large.",
          "Raise the setting " + DownloadSettings.MAX_PACKAGE.key() + ".");
    }
    return files;
  }

  public static boolean isDocument(String path) {
    return DOCUMENT.matcher(path).matches() && !NOT_FOR_USERS.matcher(path).matches();
  }

  /** Whether a file is to be a page: one that the user included, or else by default a document. */
  public static boolean isChosen(String path, FileFilter filter) {
    return filter.includes(path)
        && filter.allowsEveryName(path)
        && (filter.hasIncludes() || isDocument(path));
  }

  public static List<SourceFile> chosen(List<SourceFile> files, FileFilter filter) {
    Predicate<String> translation =
        translationsAmong(files.stream().map(SourceFile::path).toList());
    return files.stream()
        .filter(
            file ->
                isChosen(file.path(), filter)
                    && (filter.hasIncludes() || !translation.test(file.path())))
        .toList();
  }

  /** A translation is in a folder that is named for a language, beside one named {@code en}. */
  public static Predicate<String> translationsAmong(List<String> paths) {
    Set<String> parents =
        paths.stream()
            .map(LANGUAGE_FOLDER::matcher)
            .filter(folder -> folder.lookingAt() && folder.group(2).equals("en"))
            .map(folder -> folder.group(1))
            .collect(toSet());
    return path -> {
      Matcher folder = LANGUAGE_FOLDER.matcher(path);
      return folder.lookingAt()
          && parents.contains(folder.group(1))
          && !folder.group(2).equals("en");
    };
  }

  public static ProjectFiles asProject(List<SourceFile> files, Settings settings) {
    return new ProjectFiles(IncludableFiles.of(files, settings));
  }

  /** Lists a page that blz has written from a package's metadata. */
  public static void addText(String path, String text, Path scratch, FileListing listing)
      throws IOException {
    listing.add(
        new SourceFile(path, Files.writeString(Files.createTempFile(scratch, "page", ""), text)));
  }

  /**
   * Whether to download what only adds to an installed package. That needs the network, which
   * reading the package itself does not, so it follows the setting for upstream docs.
   */
  public static boolean mayDownloadExtras(boolean isInstalled, Settings settings) {
    return !isInstalled || settings.get(DownloadSettings.UPSTREAM_DOCS);
  }
}
