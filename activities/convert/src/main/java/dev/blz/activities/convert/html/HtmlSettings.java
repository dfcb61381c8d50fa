package dev.blz.activities.convert.html;

import dev.blz.library.settings.Setting;
import dev.blz.library.settings.ValueSyntax;
import java.util.List;

/** The settings of HTML conversion. */
public final class HtmlSettings {
  /** Every stage recurses over the page, and a thread's stack allows this depth. */
  private static final int STACK_DEPTH_LIMIT = 1024;

  public static final Setting<Integer> MAX_DEPTH =
      new Setting<>(
          "html.max_depth",
          "512",
          "How deeply HTML elements may nest; deeper ones keep only their text.",
          HtmlSettings::depth,
          false);

  public static final List<Setting<?>> ALL = List.of(MAX_DEPTH);

  private HtmlSettings() {}

  private static int depth(String text) {
    int depth = ValueSyntax.count(text);
    if (depth < 8 || depth > STACK_DEPTH_LIMIT) {
      throw new IllegalArgumentException("Give a number from 8 to " + STACK_DEPTH_LIMIT + ".");
    }
    return depth;
  }
}
