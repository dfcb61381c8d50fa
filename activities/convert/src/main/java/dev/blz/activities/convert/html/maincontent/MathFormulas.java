package dev.blz.activities.convert.html.maincontent;

import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.PageNode;

/** Recovers the source of a formula from the output of KaTeX, MathJax or MathML. */
public final class MathFormulas {
  private MathFormulas() {}

  public static boolean isFormula(PageNode node) {
    return switch (node.tag()) {
      case "math", "mjx-container" -> true;
      case "script" -> node.attribute("type").startsWith("math/tex");
      case "span", "div" ->
          node.hasClass("katex")
              || node.hasClass("katex-display")
              || node.hasClass("mwe-math-element")
              || ((node.hasClass("math") || node.hasClass("arithmatex"))
                  && node.chars() > 0
                  && node.elements().isEmpty());
      default -> false;
    };
  }

  /** Returns the formula between dollar signs, as TeX if the page has it and otherwise as text. */
  public static String toMarkdown(PageNode formula) {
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
    PageNode math = formula.findFirst(node -> node.is("math")).orElse(formula);
    return math.findFirst(node -> node.attribute("encoding").equals("application/x-tex"))
        .map(PageNode::text)
        .orElseGet(() -> math.hasAttribute("alttext") ? math.attribute("alttext") : math.text());
  }
}
