package dev.blz.activities.convert.html.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/**
 * React streams the slow parts of a page, often its code blocks, as hidden segments at the end, and
 * a script moves each to its placeholder. This makes the same moves.
 */
final class ReactStreamedParts {
  private ReactStreamedParts() {}

  static boolean mayBeIn(String html) {
    return html.contains(" id=\"S:");
  }

  /** Segment {@code S:n} goes to {@code P:n}, or replaces the fallback of boundary {@code B:n}. */
  static void putInPlace(Document document, int maxDepth) {
    Map<String, Element> placeholders = new HashMap<>();
    for (Element template : document.getElementsByTag("template")) {
      placeholders.put(template.id(), template);
    }
    for (Element segment : document.getElementsByAttributeValueStarting("id", "S:")) {
      String number = segment.id().substring(1);
      Element boundary = placeholders.remove("B" + number);
      Element placeholder = boundary != null ? boundary : placeholders.remove("P" + number);
      if (placeholder != null && isOutside(placeholder, segment, maxDepth)) {
        if (boundary != null) {
          emptyFallback(boundary);
        }
        placeholder.tagName("slot").removeAttr("id").appendChildren(segment.childNodes());
      }
    }
  }

  private static boolean isOutside(Element placeholder, Element segment, int maxDepth) {
    Element ancestor = placeholder;
    for (int up = 0; ancestor != null && up <= maxDepth && !ancestor.equals(segment); up++) {
      ancestor = ancestor.parent();
    }
    return ancestor == null;
  }

  /** Empties a node, since removing it would renumber all its siblings for each boundary. */
  private static void blank(Node node) {
    if (node instanceof Element element) {
      element.empty().clearAttributes().tagName("slot");
    } else if (node instanceof TextNode text) {
      text.text("");
    }
  }

  /** The fallback ends at the comment that closes the boundary. Without one, nothing is emptied. */
  private static void emptyFallback(Element boundary) {
    List<Node> fallback = new ArrayList<>();
    for (Node node = boundary.nextSibling(); node != null; node = node.nextSibling()) {
      if (node instanceof Comment comment && comment.getData().equals("/$")) {
        fallback.forEach(ReactStreamedParts::blank);
        return;
      }
      if (node.nameIs("template")) {
        return;
      }
      fallback.add(node);
    }
  }
}
