package dev.blz.activities.convert;

/** Tells a sync that a source's text was made by other rules than those of this module. */
public final class ConverterVersion {
  /**
   * Raise this in a release that changes the Markdown of any format, or how a full text is split.
   * The next sync of each source then converts all of it again, even where the origin is unchanged.
   */
  public static final int CURRENT = 1;

  private ConverterVersion() {}
}
