package dev.blz.activities.convert.formats.office;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.xmlbeans.XmlCursor;
import org.apache.xmlbeans.XmlObject;

/** Walks Word's XML where POI's own model would flatten or drop what is in it. */
final class WordMarkup {
  private static final Set<String> WRAPPERS = Set.of("sdt", "sdtContent", "customXml");
  private static final Set<String> DRAWINGS = Set.of("drawing", "pict", "AlternateContent");

  private WordMarkup() {}

  /**
   * The children of a body, table, row or cell, with content controls replaced by their content.
   */
  static List<XmlObject> childrenOf(XmlObject parent) {
    List<XmlObject> children = new ArrayList<>();
    try (XmlCursor cursor = parent.newCursor()) {
      for (boolean more = cursor.toFirstChild(); more; more = cursor.toNextSibling()) {
        if (WRAPPERS.contains(cursor.getName().getLocalPart())) {
          children.addAll(childrenOf(cursor.getObject()));
        } else {
          children.add(cursor.getObject());
        }
      }
    }
    return children;
  }

  static <T> List<T> childrenOf(XmlObject parent, Class<T> type) {
    return childrenOf(parent).stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** The XML of each drawing that is anchored in a paragraph and was not deleted. */
  static List<String> drawingsIn(XmlObject parent) {
    List<String> drawings = new ArrayList<>();
    try (XmlCursor cursor = parent.newCursor()) {
      addDrawings(cursor, drawings);
    }
    return drawings;
  }

  private static void addDrawings(XmlCursor cursor, List<String> drawings) {
    String name = cursor.getName().getLocalPart();
    if (DRAWINGS.contains(name)) {
      drawings.add(cursor.xmlText());
    } else if (!name.equals("del") && !name.equals("moveFrom") && cursor.toFirstChild()) {
      do {
        addDrawings(cursor, drawings);
      } while (cursor.toNextSibling());
      cursor.toParent();
    }
  }
}
