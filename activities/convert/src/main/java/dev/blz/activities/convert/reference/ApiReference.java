package dev.blz.activities.convert.reference;

import dev.blz.library.index.ChunkPrior;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageKey;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The public API of a package.
 *
 * @param language as a Markdown fence names it
 * @param unparsed the files that could not be read or parsed, whose items are missing
 */
public record ApiReference(String language, List<ApiModule> modules, List<String> unparsed) {
  /** A module directly below the package's own, such as {@code zod/v3} or {@code pydantic.v1}. */
  private static final Pattern BUNDLED_VERSION =
      Pattern.compile("((?:@[^/]++/)?[^/.]++)[/.](?:v(\\d++)|legacy|deprecated)(?:[/.-].*)?");

  public ApiReference {
    modules = modules.stream().filter(module -> !module.isEmpty()).toList();
  }

  /**
   * Writes a page for each module, and one for each of its large types.
   *
   * @param urls gives the URL of a page's path
   * @param version the package's, by which the API of another version is recognised
   */
  public List<Page> pages(UnaryOperator<String> urls, String version) {
    List<Page> pages = new ArrayList<>();
    Set<String> usedKeys = new HashSet<>();
    for (ApiModule module : modules) {
      String folder = isOtherVersion(module, version) ? ChunkPrior.OTHER_VERSION_FOLDER : "api";
      UnaryOperator<String> unusedUrl =
          path -> {
            String url = urls.apply(folder + "/" + path);
            while (!usedKeys.add(PageKey.of(url))) {
              url += "_";
            }
            return url;
          };
      pages.addAll(new ApiPageWriter(language, unusedUrl).write(module));
    }
    return pages;
  }

  private boolean isOtherVersion(ApiModule module, String version) {
    Matcher bundled = BUNDLED_VERSION.matcher(module.name());
    return bundled.matches()
        && !version.startsWith(bundled.group(2) + ".")
        && modules.stream()
            .anyMatch(root -> root.name().equals(bundled.group(1)) && !root.items().isEmpty());
  }
}
