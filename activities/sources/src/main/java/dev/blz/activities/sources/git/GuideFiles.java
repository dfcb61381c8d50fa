package dev.blz.activities.sources.git;

import dev.blz.activities.sources.packages.PackageFiles;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Chooses the files of a repository that are guides to one of its packages. */
final class GuideFiles {
  private static final Pattern GUIDE =
      Pattern.compile(
          "(?i)((?:[^/]++/){0,3}?)(docs?|documentation|guides?|book|manual|website|site|www)/.*\\.(?:mdx?|markdown|rst|adoc)");
  private static final Pattern ASIDE =
      Pattern.compile(
          "(?i)(?:.*/)?(?:examples?|blog|versioned_docs|i18n|locales?|translations|node_modules)/.*|\\..*");
  private static final Pattern WORKSPACE_MEMBER =
      Pattern.compile("(?:packages|crates|libs|modules|plugins)/[^/]++/.*");

  private GuideFiles() {}

  /** {@code own} is the package's folder in a monorepo, or an empty string. */
  static List<String> among(List<String> paths, String own) {
    Predicate<String> translation = PackageFiles.translationsAmong(paths);
    return paths.stream()
        .filter(
            path ->
                PackageFiles.isDocument(path)
                    && !ASIDE.matcher(path).matches()
                    && !translation.test(path))
        .filter(
            path -> {
              Matcher guide = GUIDE.matcher(path);
              return guide.matches() && !belongsToAnother(guide.group(1), own);
            })
        .toList();
  }

  /** The folder of guides that holds a file. */
  static String folderOf(String path) {
    return GUIDE.matcher(path).replaceFirst("$1$2");
  }

  private static boolean belongsToAnother(String parent, String own) {
    return WORKSPACE_MEMBER.matcher(parent).matches() && !parent.startsWith(own + "/");
  }
}
