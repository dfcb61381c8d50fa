package dev.blz.activities.discovery.llms;

import dev.blz.activities.convert.llms.LlmsFullTxt;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.glob.GlobFilter;
import dev.blz.library.markdown.Slugs;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/**
 * The pages that an index lists and its full text lacks, as when only the index has been rebuilt.
 *
 * @param listed how many entries the full text should have
 */
record FullTextGap(List<String> missing, int listed) {
  private static final Pattern DATA_FILE = Pattern.compile("(?i).*\\.(json|ya?ml|txt|xml|pdf|zip)");

  static FullTextGap of(LlmsFile file, SiteIndex index, GlobFilter globs) {
    Set<String> paths = new HashSet<>();
    Set<String> titles = new HashSet<>();
    LlmsFullTxt.split(
        file.path(),
        file.url(),
        index,
        page -> {
          paths.add(pathKey(page.url()));
          titles.add(Slugs.titleKey(page.title()));
        });
    String site = NormalizedUrl.of(index.url()).site();
    List<IndexEntry> expected =
        index.entries().stream()
            .filter(
                entry ->
                    isExpected(entry, site) && globs.allows(HttpUrl.get(entry.url()).encodedPath()))
            .toList();
    List<String> missing =
        expected.stream()
            .filter(
                entry ->
                    !paths.contains(pathKey(entry.url()))
                        && !titles.contains(Slugs.titleKey(entry.title())))
            .map(IndexEntry::url)
            .toList();
    // A text with far more pages than were matched names them differently, and cannot be compared.
    int matched = expected.size() - missing.size();
    return new FullTextGap(
        matched > 0 && matched * 2 >= Math.min(titles.size(), expected.size())
            ? missing
            : List.of(),
        expected.size());
  }

  /** The proposal lets a full text leave out the section "Optional". */
  private static boolean isExpected(IndexEntry entry, String site) {
    NormalizedUrl url = NormalizedUrl.of(entry.url());
    return url.site().equals(site)
        && !DATA_FILE.matcher(url.name()).matches()
        && entry.group().stream().noneMatch("Optional"::equalsIgnoreCase);
  }

  /** A mirror's full text may name the original host. */
  private static String pathKey(String url) {
    return NormalizedUrl.pageKeyOf(url).replaceFirst("^[^/]*", "");
  }

  boolean isLarge() {
    return missing.size() >= 2 && missing.size() * 10 >= listed;
  }

  List<String> examples() {
    return missing.subList(0, Math.min(3, missing.size()));
  }
}
