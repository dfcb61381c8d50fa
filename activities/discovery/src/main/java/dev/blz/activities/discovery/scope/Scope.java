package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import java.util.List;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/**
 * The part of the web that a source is made from. It is decided once and stored as JSON, and every
 * sync keeps it.
 *
 * @param entries the seeds, spelled as they must be requested
 * @param roots the folders that bound the crawl; empty if only the seeds are wanted
 * @param docsRoots the folders that are known to contain only documentation
 * @param language the lower-case tag of the wanted language
 * @param generated whether this is a generated API reference, whose folder names come from code
 * @param keepsUnknown whether pages that fit no group are wanted
 */
public record Scope(
    List<String> entries,
    List<String> roots,
    List<String> docsRoots,
    String language,
    boolean generated,
    boolean keepsUnknown) {
  public Scope {
    entries = List.copyOf(entries);
    roots = List.copyOf(roots);
    docsRoots = List.copyOf(docsRoots);
  }

  /** One file and nothing else. */
  public static Scope only(String url) {
    return new Scope(List.of(url), List.of(), List.of(), LanguageFolders.DEFAULT, false, true);
  }

  /** A copy without a seed that turned out not to exist. */
  public Scope withoutSeed(String url) {
    List<String> seeds = entries.stream().filter(seed -> !seed.equals(url)).toList();
    return new Scope(seeds, roots, docsRoots, language, generated, keepsUnknown);
  }

  /** A copy with one more seed. A seed on a subdomain adds that whole site as a docs root. */
  public Scope withSeed(String url) {
    boolean newSite =
        roots.stream()
            .noneMatch(root -> NormalizedUrl.of(root).site().equals(NormalizedUrl.of(url).site()));
    List<String> site = newSite ? List.of(UrlFolders.of(HttpUrl.get(url), 0)) : List.of();
    return new Scope(
        union(entries, List.of(url)),
        union(roots, site),
        union(site, docsRoots),
        language,
        generated,
        keepsUnknown && !newSite);
  }

  private static List<String> union(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  /** The first root, or the first seed if there is no root. */
  public String home() {
    return roots.isEmpty() ? entries.get(0) : roots.get(0);
  }

  /** Describes the scope to the user. */
  public String describe() {
    return roots.isEmpty() ? home() : "pages under " + String.join(" and ", roots);
  }
}
