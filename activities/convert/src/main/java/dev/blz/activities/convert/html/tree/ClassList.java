package dev.blz.activities.convert.html.tree;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A parsed class attribute, shared by all elements that have the same value. */
record ClassList(List<String> names, Set<ClassHint> hints) {
  static final ClassList EMPTY = of("");

  static ClassList of(String attribute) {
    String spaced = HtmlWhitespace.collapse(attribute);
    List<String> names = spaced.isEmpty() ? List.of() : List.of(spaced.split(" "));
    Set<ClassHint> hints = EnumSet.noneOf(ClassHint.class);
    names.forEach(name -> ClassHint.collect(name, hints));
    return new ClassList(names, hints);
  }
}
