package dev.blz.activities.scope;

import java.util.List;
import java.util.function.Predicate;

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
    return new Scope(List.of(url), List.of(), List.of(), Languages.DEFAULT, false, true);
  }

  /** The same without an entry, or a root and its entries, that proved not to be there. */
  public Scope without(String url) {
    boolean otherSite = !Address.of(url).site().equals(Address.of(home()).site());
    Predicate<String> stays = other -> !otherSite || !Address.of(other).isWithin(Address.of(url));
    return new Scope(
        entries.stream().filter(entry -> stays.test(entry) && !entry.equals(url)).toList(),
        roots.stream().filter(stays).toList(),
        docsRoots.stream().filter(stays).toList(),
        language,
        generated,
        keepsUnknown);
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
