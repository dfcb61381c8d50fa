package dev.blz.library.source;

/** The extractor that the user chose to turn a site's pages into Markdown. */
public enum ExtractorChoice {
  AUTO,
  NATIVE,
  BROWSER,
  FIRECRAWL
}
