package dev.blz.activities.html.content;

import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.Search;
import dev.blz.activities.html.tree.Spaces;

/** Finds the source of a formula in what KaTeX, MathJax and MathML make of it. */
public final class Maths {
  private Maths() {}

  public static boolean isFormula(Box box) {
    return switch (box.tag()) {
      case "math", "mjx-container" -> true;
      case "script" -> box.attribute("type").startsWith("math/tex");
      case "span", "div" ->
          box.hasClass("katex")
              || box.hasClass("katex-display")
              || box.hasClass("mwe-math-element")
              || ((box.hasClass("math") || box.hasClass("arithmatex"))
                  && box.chars() > 0
                  && box.elements().isEmpty());
      default -> false;
    };
  }

  /** The formula between dollar signs: TeX where the page has it, else its text. */
  public static String written(Box formula) {
    String source = Spaces.collapse(source(formula));
    if (source.isEmpty() || source.startsWith("$")) {
      return source;
    }
    boolean display =
        formula.is("div")
            || formula.hasClass("katex-display")
            || formula.attribute("display").matches("block|true")
            || formula.attribute("type").contains("display")
            || source.startsWith("\\[");
    if (source.matches("\\\\[(\\[].*\\\\[)\\]]")) {
      source = source.substring(2, source.length() - 2).strip();
    }
    return display ? "$$" + source + "$$" : "$" + source + "$";
  }

  private static String source(Box formula) {
    if (formula.is("script")) {
      return formula.data();
    }
    Box math = Search.first(formula, box -> box.is("math")).orElse(formula);
    return Search.first(math, box -> box.attribute("encoding").equals("application/x-tex"))
        .map(Box::text)
        .orElseGet(() -> math.hasAttribute("alttext") ? math.attribute("alttext") : math.text());
  }
}
