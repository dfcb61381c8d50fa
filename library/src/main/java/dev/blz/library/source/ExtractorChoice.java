package dev.blz.library.source;

/** What turns a site's pages into Markdown. */
public enum ExtractorChoice {
  AUTO,
  NATIVE,
  BROWSER,
  FIRECRAWL
}
