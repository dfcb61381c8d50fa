package dev.blz.activities.convert.html.markdown;

import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a listing's language, wherever its highlighter noted it. */
final class CodeLanguage {
  private static final int WRAPPERS = 4;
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

  /** Empty if the page does not say. */
  static String of(PageNode listing) {
    List<PageNode> carriers = new ArrayList<>();
    NodeSearch.first(listing, box -> box.is("code") && box.chars() * 2 > listing.chars())
        .ifPresent(carriers::add);
    PageNode up = listing;
    for (int level = 0; level <= WRAPPERS + 2 && up != null && !up.hasHeading(); level++) {
      if (level <= WRAPPERS || up.chars() == listing.chars()) {
        carriers.add(up);
      }
      up = up.is("body") || up.is("li") ? null : up.parent();
    }
    for (PageNode carrier : carriers) {
      String name = declared(carrier, carrier.chars() <= listing.chars()).toLowerCase(Locale.ROOT);
      if (NAME.matcher(name).matches()) {
        return NONE.contains(name) ? "" : name;
      }
    }
    return "";
  }

  private static String declared(PageNode box, boolean holdsOnlyCode) {
    if (box.is("body")) {
      return "";
    }
    for (String attribute : ATTRIBUTES) {
      if (!box.attribute(attribute).isEmpty()) {
        return box.attribute(attribute);
      }
    }
    for (String prefix : PREFIXES) {
      for (String name : box.classes()) {
        if (name.startsWith(prefix)
            && (holdsOnlyCode || prefix.equals("language-") || box.hasClass("notranslate"))) {
          return name.substring(prefix.length());
        }
      }
    }
    if (!holdsOnlyCode) {
      return "";
    }
    return Stream.concat(box.classes().stream(), Stream.of(box.attribute("lang")))
        .map(name -> name.replace("brush:", "").replace(";", ""))
        .filter(KNOWN::contains)
        .findFirst()
        .orElse("");
  }
}
