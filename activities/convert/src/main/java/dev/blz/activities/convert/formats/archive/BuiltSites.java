package dev.blz.activities.convert.formats.archive;

import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the built sites among a set of files, and tells their pages from what only serves them. */
public final class BuiltSites {
  /** Files that only a generator's output has, relative to the site's root. */
  private static final Pattern MARKER =
      Pattern.compile(
          "(|.*?/)(?:searchindex\\.js(?:on)?|_static/documentation_options\\.js|search/search_index\\.json|search-index\\.js(?:on)?"
              + "|(?:member|type)-search-index\\.js|element-list|package-list|doxygen\\.css|hashmap\\.json|_?pagefind/pagefind\\.js|sitemap\\.xml)");

  private static final Pattern SUPPORT =
      Pattern.compile(
          "(?:_(?:sources|static|modules|print|next|astro)|_?pagefind|search|static\\.files|script-dir|src-html|index-files|legal)/.*|(?:.*/)?class-use/.*"
              + "|.*\\.(?:[cm]?js|css|map|inv)|(?:.*/)?(?:sitemap.*|index\\.xml|.*search.?index.*|hashmap\\.json|package-(?:tree|use)\\.html)"
              + "|(?:genindex.*|py-modindex|search|404|print|index-all|help-doc|allclasses.*|overview-tree)\\.html|element-list|package-list|llms(?:-full)?\\.txt");

  private final Set<String> paths;
  private final Set<String> roots = new TreeSet<>();

  public BuiltSites(Collection<String> allPaths) {
    paths = Set.copyOf(allPaths);
    for (String path : paths) {
      Matcher marker = MARKER.matcher(path);
      // A site's source may have a sitemap too, but no finished front page beside it.
      if (marker.matches()
          && (!path.endsWith("sitemap.xml") || paths.contains(marker.group(1) + "index.html"))) {
        roots.add(marker.group(1));
      }
    }
    roots.removeIf(
        root -> paths.stream().noneMatch(path -> path.startsWith(root) && path.endsWith(".html")));
  }

  /** Says why a file is not worth reading, if it belongs to a built site and is not its page. */
  public Optional<String> reasonToSkip(String path) {
    for (String root : roots) {
      if (!path.startsWith(root)) {
        continue;
      }
      String stem = path.replaceFirst("(?:\\.html)?\\.md$", "");
      if (isBesideItsSource(root)) {
        return Optional.of("built from sources that are read");
      } else if (SUPPORT.matcher(path.substring(root.length())).matches()) {
        return Optional.of("part of a built site, and not one of its pages");
      } else if (!stem.equals(path)
          && (paths.contains(stem + ".html") || paths.contains(stem + "/index.html"))) {
        return Optional.of("repeats a page of the built site");
      }
    }
    return Optional.empty();
  }

  private boolean isBesideItsSource(String root) {
    String sphinx = root.replaceFirst("(?<=^|/)_?build/(?:\\w*html/)?$", "");
    String mkdocs = root.replaceFirst("(?<=^|/)site/$", "");
    return (!sphinx.equals(root)
            && (paths.contains(sphinx + "conf.py") || paths.contains(sphinx + "source/conf.py")))
        || (!mkdocs.equals(root) && paths.contains(mkdocs + "mkdocs.yml"));
  }
}
