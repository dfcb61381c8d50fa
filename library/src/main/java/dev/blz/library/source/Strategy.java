package dev.blz.library.source;

/** How a source's content is obtained. */
public enum Strategy {
  /** Choose the first of the next three that the site allows. It is never the strategy used. */
  AUTO,
  /** Fetch the site's {@code llms-full.txt}. */
  FULL,
  /** Scrape the pages that its {@code llms.txt} lists. */
  INDEX,
  /** Find its pages by sitemap, navigation and links. */
  DISCOVER,
  /** Read the files of a folder, repository or package. */
  FILES
}
