package dev.blz.library.source;

/**
 * The options that the user chose for a source, which each sync uses again. It holds no secret.
 *
 * @param strategy as asked for, so possibly {@link Strategy#AUTO}
 * @param semantic whether the source has vectors for semantic search
 */
public record Recipe(
    Origin origin, Strategy strategy, Selection selection, Scraping scraping, boolean semantic) {
  public static Recipe of(Origin origin) {
    return new Recipe(origin, Strategy.AUTO, Selection.DEFAULT, Scraping.DEFAULT, false);
  }

  public Recipe withSelection(Selection other) {
    return new Recipe(origin, strategy, other, scraping, semantic);
  }

  public Recipe withSemantic(boolean other) {
    return new Recipe(origin, strategy, selection, scraping, other);
  }

  public Recipe withExtractor(ExtractorChoice other) {
    Scraping changed =
        new Scraping(
            other,
            scraping.selector(),
            scraping.drop(),
            scraping.concurrency(),
            scraping.delay(),
            scraping.rawHtml());
    return new Recipe(origin, strategy, selection, changed, semantic);
  }
}
