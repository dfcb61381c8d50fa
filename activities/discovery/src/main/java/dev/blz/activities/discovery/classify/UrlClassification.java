package dev.blz.activities.discovery.classify;

/** A URL's group. The {@code clue} is the part of the URL that decided it, if any. */
public record UrlClassification(UrlGroup group, String clue, Confidence confidence) {
  public static UrlClassification of(UrlGroup group) {
    return certain(group, "");
  }

  static UrlClassification certain(UrlGroup group, String clue) {
    return new UrlClassification(group, clue, Confidence.CERTAIN);
  }

  static UrlClassification likely(UrlGroup group, String clue) {
    return new UrlClassification(group, clue, Confidence.LIKELY);
  }

  UrlClassification asCertain() {
    return confidence == Confidence.LIKELY ? certain(group, clue) : this;
  }

  /** The reason to show the user when the URL is skipped. */
  public String reason() {
    return clue.isEmpty() ? group.label() : group.label() + " (" + clue + ")";
  }

  /** How much evidence it takes to override a classification. */
  public enum Confidence {
    CERTAIN,
    /** Real pages have such names too, so a link in the site's navigation overrides it. */
    LIKELY,
    /** Any content link, navigation link or sitemap entry overrides it. */
    WEAK,
    /** The page is not documentation, but is visited because it links to documentation. */
    HUB
  }
}
