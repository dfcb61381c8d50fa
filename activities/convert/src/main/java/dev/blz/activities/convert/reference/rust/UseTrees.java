package dev.blz.activities.convert.reference.rust;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Flattens the argument of a {@code use}, such as {@code a::{self, b as c, d::*}}. */
final class UseTrees {
  private UseTrees() {}

  static List<RustModule.Use> flatten(String code, boolean isPublic, String doc) {
    List<RustModule.Use> uses = new ArrayList<>();
    collect(
        TokenTree.parse(code),
        List.of(),
        (name, path) -> uses.add(new RustModule.Use(name, path, isPublic, doc)));
    return uses;
  }

  private static void collect(
      List<TokenTree> tokens, List<String> prefix, BiConsumer<String, List<String>> bind) {
    List<String> path = new ArrayList<>(prefix);
    String name = "";
    for (int at = 0; at <= tokens.size(); at++) {
      if (at == tokens.size() || tokens.get(at).is(",")) {
        if (!name.isEmpty() && !name.equals("_")) {
          bind.accept(name, List.copyOf(path));
        }
        path = new ArrayList<>(prefix);
        name = "";
      } else if (tokens.get(at).is("{")) {
        collect(tokens.get(at).children(), path, bind);
        name = "";
      } else if (tokens.get(at).is("self") && !path.isEmpty()) {
        name = path.get(path.size() - 1);
      } else if (!tokens.get(at).is("::") && !tokens.get(at).is("as")) {
        name = tokens.get(at).text();
        if (!name.equals(RustModule.GLOB) && (at == 0 || !tokens.get(at - 1).is("as"))) {
          path.add(name);
        }
      }
    }
  }
}
