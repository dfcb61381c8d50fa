package dev.blz.library.page;

import dev.blz.library.disk.Sha256;
import java.util.List;

/**
 * One page of documentation.
 *
 * @param url where it came from; for a folder, repository or package it ends in the file's path
 * @param markdown with {@code \n} line ends and the page's own heading levels and title, if any
 * @param anchors in line order
 */
public record Page(
    String url, String title, String markdown, List<Anchor> anchors, PageMetadata metadata) {
  public Page {
    anchors = List.copyOf(anchors);
  }

  public static Page of(String url, String title, String markdown) {
    return new Page(url, title, markdown, List.of(), PageMetadata.NONE);
  }

  /** Hashes all but the anchors and metadata, which a deploy may change while the text stays. */
  public PageId id() {
    return new PageId(Sha256.hex(url, title, markdown));
  }

  public Page withUrl(String other) {
    return new Page(other, title, markdown, anchors, metadata);
  }
}
