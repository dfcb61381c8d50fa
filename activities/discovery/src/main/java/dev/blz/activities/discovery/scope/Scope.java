package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import java.util.List;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/**
 * The part of the web that a source is made from. It is settled once, and kept by every sync.
 *
 * @param entries the pages where a crawl starts, as they must be requested
 * @param roots the folders that bound the crawl; empty if only the entries are wanted
 * @param docsRoots the folders that are known to hold documentation alone
 * @param language the lower-case tag of the language that is wanted
 * @param generated whether this is an API reference, whose folders are named by the code
 * @param keepsUnknown whether a page that fits no group is wanted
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

  /** The same without a page to start from that proved not to be there. */
  public Scope withoutEntry(String url) {
    return new Scope(
        entries.stream().filter(entry -> !entry.equals(url)).toList(),
        roots,
        docsRoots,
        language,
        generated,
        keepsUnknown);
  }

  /** The same with one more way into the docs, which may be on a subdomain. */
  public Scope enteringAt(String url) {
    boolean newSite =
        roots.stream()
            .noneMatch(root -> NormalizedUrl.of(root).site().equals(NormalizedUrl.of(url).site()));
    List<String> site = newSite ? List.of(UrlFolders.of(HttpUrl.get(url), 0)) : List.of();
    return new Scope(
        join(entries, List.of(url)),
        join(roots, site),
        join(site, docsRoots),
        language,
        generated,
        keepsUnknown && !newSite);
  }

  private static List<String> join(List<String> first, List<String> then) {
    return Stream.concat(first.stream(), then.stream()).distinct().toList();
  }

  /** The URL that stands for the whole. */
  public String home() {
    return roots.isEmpty() ? entries.get(0) : roots.get(0);
  }

  /** The scope in words. */
  public String describe() {
    return roots.isEmpty() ? home() : "pages under " + String.join(" and ", roots);
  }
}
