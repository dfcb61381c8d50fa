package dev.blz.activities.discovery.scope;

/**
 * The group that a URL's spelling puts it in.
 *
 * @param clue the part of the URL that decided it; empty if there is none
 */
public record UrlClassification(UrlGroup group, String clue, Strength strength) {
  public static UrlClassification of(UrlGroup group) {
    return firm(group, "");
  }

  static UrlClassification firm(UrlGroup group, String clue) {
    return new UrlClassification(group, clue, Strength.FIRM);
  }

  static UrlClassification doubtful(UrlGroup group, String clue) {
    return new UrlClassification(group, clue, Strength.DOUBTFUL);
  }

  UrlClassification withoutDoubt() {
    return strength == Strength.DOUBTFUL ? firm(group, clue) : this;
  }

  /** Why a URL with this verdict is skipped. */
  public String reason() {
    return clue.isEmpty() ? group.label() : group.label() + " (" + clue + ")";
  }

  /** How far a verdict holds. */
  public enum Strength {
    FIRM,
    /** Real pages have such names too, so a place in the site's navigation overrules it. */
    DOUBTFUL,
    /** It holds only for a URL that no text, menu or sitemap names. */
    FAINT,
    /** The page is no documentation, but lists pages that are. */
    HUB
  }
}
