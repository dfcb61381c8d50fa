package dev.blz.activities.html.tree;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** One value of the class attribute, read once for all the elements that share it. */
record ClassList(List<String> names, Set<Hint> hints) {
  static final ClassList EMPTY = of("");

  static ClassList of(String attribute) {
    String spaced = Spaces.collapse(attribute);
    List<String> names = spaced.isEmpty() ? List.of() : List.of(spaced.split(" "));
    Set<Hint> hints = EnumSet.noneOf(Hint.class);
    names.forEach(name -> Hint.collect(name, hints));
    return new ClassList(names, hints);
  }
}
