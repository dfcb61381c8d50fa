package dev.blz.activities.convert.html.codeblocks;

import dev.blz.activities.convert.html.tree.PageNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a code block's language in the attributes and classes that highlighters use. */
public final class CodeLanguage {
  private static final int MAX_WRAPPERS = 4;
  private static final List<String> ATTRIBUTES =
      List.of("data-language", "data-lang", "language", "data-code-language", "syntax");
  private static final List<String> PREFIXES =
      List.of("language-", "lang-", "highlight-source-", "highlight-", "src-");
  private static final Pattern NAME = Pattern.compile("[a-z][\\w+#.-]{0,29}");
  private static final Set<String> NONE = Set.of("default", "none", "null", "undefined", "auto");

  /** Names that mean a language even as a bare class. */
  private static final Set<String> KNOWN =
      Set.of(
          ("bash c clojure console cpp csharp css dart diff dockerfile elixir erlang go graphql"
                  + " groovy haskell html http ini java javascript js json jsx julia kotlin lisp lua"
                  + " makefile nix ocaml perl php powershell python r ruby rust scala scheme scss sh"
                  + " shell sql swift toml ts tsx typescript xml yaml zig")
              .split(" "));

  private CodeLanguage() {}

  /** Returns an empty string if the page does not name the language. */
  public static String of(PageNode codeBlock) {
    List<PageNode> candidates = new ArrayList<>();
    codeBlock
        .findFirst(node -> node.is("code") && node.chars() * 2 > codeBlock.chars())
        .ifPresent(candidates::add);
    PageNode parent = codeBlock;
    for (int level = 0;
        level <= MAX_WRAPPERS + 2 && parent != null && !parent.hasHeading();
        level++) {
      if (level <= MAX_WRAPPERS || parent.chars() == codeBlock.chars()) {
        candidates.add(parent);
      }
      parent = parent.is("body") || parent.is("li") ? null : parent.parent();
    }
    for (PageNode candidate : candidates) {
      String name =
          declared(candidate, candidate.chars() <= codeBlock.chars()).toLowerCase(Locale.ROOT);
      if (NAME.matcher(name).matches()) {
        return NONE.contains(name) ? "" : name;
      }
    }
    return "";
  }

  private static String declared(PageNode node, boolean hasOnlyCode) {
    if (node.is("body")) {
      return "";
    }
    for (String attribute : ATTRIBUTES) {
      if (!node.attribute(attribute).isEmpty()) {
        return node.attribute(attribute);
      }
    }
    for (String prefix : PREFIXES) {
      for (String name : node.classes()) {
        if (name.startsWith(prefix)
            && (hasOnlyCode || prefix.equals("language-") || node.hasClass("notranslate"))) {
          return name.substring(prefix.length());
        }
      }
    }
    if (!hasOnlyCode) {
      return "";
    }
    return Stream.concat(node.classes().stream(), Stream.of(node.attribute("lang")))
        .map(name -> name.replace("brush:", "").replace(";", "").toLowerCase(Locale.ROOT))
        .filter(KNOWN::contains)
        .findFirst()
        .orElse("");
  }
}
