package dev.blz.activities.convert.html.content;

import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;

/** Finds the source of a formula in what KaTeX, MathJax and MathML make of it. */
public final class MathFormulas {
  private MathFormulas() {}

  public static boolean isFormula(PageNode box) {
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
  public static String written(PageNode formula) {
    String source = HtmlWhitespace.collapse(source(formula));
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

  private static String source(PageNode formula) {
    if (formula.is("script")) {
      return formula.data();
    }
    PageNode math = NodeSearch.first(formula, box -> box.is("math")).orElse(formula);
    return NodeSearch.first(math, box -> box.attribute("encoding").equals("application/x-tex"))
        .map(PageNode::text)
        .orElseGet(() -> math.hasAttribute("alttext") ? math.attribute("alttext") : math.text());
  }
}
