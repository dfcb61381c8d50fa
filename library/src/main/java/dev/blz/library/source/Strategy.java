package dev.blz.library.source;

/** How a source's content is had. */
public enum Strategy {
  /** Asked for, never a result: the first of the next three that the site allows. */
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
