package dev.blz.activities.convert.llms;

import dev.blz.library.source.IndexEntry;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The links of an index to bundles: files that have many pages' text, in full or abridged. */
final class BundleLinks {
  private static final Pattern ANY =
      Pattern.compile("(?i)/(llms[-_.][\\w.-]{1,80}|_llms-txt/[\\w.-]{1,80})\\.txt([?#]|$)");
  private static final Pattern FULL =
      Pattern.compile("(?i)/llms[-_.](ctx[-_])?(full|all|complete)\\.txt([?#]|$)");
  private static final Pattern ABRIDGED =
      Pattern.compile("(?i)/llms[-_.](small|medium|mini|short|lite|ctx)\\.txt([?#]|$)");

  private final List<String> full;

  BundleLinks(Collection<String> urls) {
    full = urls.stream().filter(BundleLinks::isFull).toList();
  }

  static boolean isBundle(String url) {
    return ANY.matcher(url).find();
  }

  static boolean isFull(String url) {
    return FULL.matcher(url).find();
  }

  /** Returns the full bundle whose folder contains all the others. Sibling products have none. */
  Optional<String> wholeSiteUrl() {
    return full.stream()
        .min(
            Comparator.comparingInt((String url) -> folder(url).length())
                .thenComparingInt(String::length))
        .filter(top -> full.stream().allMatch(url -> url.startsWith(folder(top))));
  }

  /** Drops the bundles whose text the whole bundle or the listed pages would repeat. */
  List<IndexEntry> dropRedundant(List<IndexEntry> entries) {
    List<IndexEntry> pages = entries.stream().filter(entry -> !isBundle(entry.url())).toList();
    if (wholeSiteUrl().isPresent()) {
      return pages;
    }
    Pattern repeats = pages.isEmpty() ? ABRIDGED : Pattern.compile(ABRIDGED + "|" + FULL);
    return entries.stream().filter(entry -> !repeats.matcher(entry.url()).find()).toList();
  }

  private static String folder(String url) {
    return url.substring(0, url.lastIndexOf('/') + 1);
  }
}
