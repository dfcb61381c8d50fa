package dev.blz.activities.scope;

/**
 * The group that a URL's spelling puts it in.
 *
 * @param clue the part of the URL that decided it; empty if there is none
 */
public record Verdict(Group group, String clue, Strength strength) {
  public static Verdict of(Group group) {
    return firm(group, "");
  }

  static Verdict firm(Group group, String clue) {
    return new Verdict(group, clue, Strength.FIRM);
  }

  static Verdict doubtful(Group group, String clue) {
    return new Verdict(group, clue, Strength.DOUBTFUL);
  }

  Verdict withoutDoubt() {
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
