package dev.blz.activities.convert.html.tree;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;

/**
 * A CSS selector that is tested only on the elements that have its last class, id or tag.
 *
 * @param key {@code .class}, {@code #id} or {@code tag}
 */
public record CssQuery(String key, Evaluator evaluator) {
  private static final Pattern NAME = Pattern.compile("[.#][\\w-]+");

  /** Parses comma-separated selectors. Each must end in a class, an id or a tag. */
  public static List<CssQuery> listOf(String selectors) {
    return Arrays.stream(selectors.split(","))
        .map(String::strip)
        .filter(selector -> !selector.isEmpty())
        .map(selector -> new CssQuery(keyOf(selector), Selector.evaluatorOf(selector)))
        .toList();
  }

  /** Parses a selector that a user gave. */
  public static Evaluator parse(String selector) {
    try {
      return Selector.evaluatorOf(selector);
    } catch (Selector.SelectorParseException | IllegalArgumentException e) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          "'" + selector + "' is not a CSS selector.",
          "Give one such as main or div.content.",
          e);
    }
  }

  private static String keyOf(String selector) {
    String bare = selector.replaceAll("\\[[^]]*]|:[\\w-]+(\\([^)]*\\))?", "");
    String last = bare.substring(bare.lastIndexOf(' ') + 1);
    Matcher name = NAME.matcher(last);
    return name.find() ? name.group() : last;
  }
}
