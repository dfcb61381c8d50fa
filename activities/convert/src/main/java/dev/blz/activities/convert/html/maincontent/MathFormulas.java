package dev.blz.activities.convert.html.maincontent;

import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.List;
import java.util.stream.Stream;

/** Recovers the source of a formula from the output of KaTeX, MathJax or MathML. */
public final class MathFormulas {
  private MathFormulas() {}

  public static boolean isFormula(PageNode node) {
    return switch (node.tag()) {
      case "math", "mjx-container" -> true;
      case "script" -> node.attribute("type").startsWith("math/tex");
      case "img" ->
          !node.attribute("alt").isBlank()
              && node.classes().stream()
                  .anyMatch(name -> name.matches("math|latex|tex|formula(Inl|Dsp)"));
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
    if (formula.is("img")) {
      return formula.attribute("alt");
    }
    PageNode math = formula.findFirst(node -> node.is("math")).orElse(formula);
    return math.findFirst(node -> node.attribute("encoding").equals("application/x-tex"))
        .map(PageNode::text)
        .or(
            () ->
                Stream.of("alttext", "data-latex")
                    .map(math::attribute)
                    .filter(tex -> !tex.isEmpty())
                    .findFirst())
        .orElseGet(() -> math.is("math") ? texOf(math) : math.text());
  }

  /** Keeps the structure of MathML, since the bare text of x squared would read as x2. */
  private static String texOf(PageNode node) {
    if (node.isText() || node.elements().isEmpty()) {
      return node.text();
    }
    List<String> parts = node.elements().stream().map(MathFormulas::texOf).toList();
    String format =
        switch (node.tag() + parts.size()) {
          case "msup2", "mover2" -> "%s^{%s}";
          case "msub2", "munder2" -> "%s_{%s}";
          case "msubsup3", "munderover3" -> "%s_{%s}^{%s}";
          case "mfrac2" -> "\\frac{%s}{%s}";
          case "mroot2" -> "\\sqrt[%2$s]{%1$s}";
          default -> "";
        };
    String joined = format.isEmpty() ? String.join("", parts) : format.formatted(parts.toArray());
    return node.is("msqrt") ? "\\sqrt{" + joined + "}" : joined;
  }
}
