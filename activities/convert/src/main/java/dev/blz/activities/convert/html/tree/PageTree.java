package dev.blz.activities.convert.html.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.select.Evaluator;
import org.jspecify.annotations.Nullable;

/** A parsed page as {@link PageNode}s, counted and indexed by tag, class and id in one pass. */
public final class PageTree {
  /** Their children are not text of the page. */
  private static final Set<String> OPAQUE_TAGS =
      Set.of("script", "style", "svg", "iframe", "noembed");

  private final Document document;
  private final int maxDepth;
  private final Map<String, IndexedClasses> classLists = new HashMap<>();
  private final Map<String, List<PageNode>> byTag = new HashMap<>();
  private final Map<String, List<PageNode>> byClass = new HashMap<>();
  private final Map<String, List<PageNode>> byId = new HashMap<>();
  private final PageNode root;
  private int nodeCount;
  private boolean flattened;

  /** A class attribute, and the index entries of its names. */
  private record IndexedClasses(ClassList classes, List<List<PageNode>> entries) {}

  public PageTree(String html, int maxDepth) {
    this.maxDepth = maxDepth;
    // A browser reads every line end as \n; the parser leaves that to its caller.
    String text = html.indexOf('\r') < 0 ? html : html.replace("\r\n", "\n").replace('\r', '\n');
    document = Parser.htmlParser().setMaxDepth(maxDepth + 1).parseInput(text, "");
    if (ReactStreamedParts.mayBeIn(text)) {
      ReactStreamedParts.putInPlace(document, maxDepth);
    }
    if (ProtectedEmails.mayBeIn(text)) {
      ProtectedEmails.reveal(document);
    }
    root = build(document, null, 0);
  }

  private PageNode build(Element element, @Nullable PageNode parent, int depth) {
    PageNode node = createIndexed(element, parent);
    if (depth > maxDepth) {
      flattened = true;
      node.add(new PageNode(element.wholeText(), node, nodeCount++));
    } else if (!OPAQUE_TAGS.contains(node.tag())) {
      for (int i = 0; i < element.childNodeSize(); i++) {
        Node source = element.childNode(i);
        if (source instanceof TextNode text) {
          node.add(new PageNode(text.getWholeText(), node, nodeCount++));
        } else if (source instanceof Element child) {
          node.add(build(child, node, depth + 1));
        }
      }
    }
    node.complete();
    return node;
  }

  private PageNode createIndexed(Element element, @Nullable PageNode parent) {
    String attribute = element.attributesSize() == 0 ? "" : element.attributes().get("class");
    // The name of a custom element, such as site-footer, says as much as a class.
    String names =
        element.normalName().contains("-") ? attribute + " " + element.normalName() : attribute;
    IndexedClasses indexed = classLists.computeIfAbsent(names, this::indexClasses);
    PageNode node = new PageNode(element, parent, null, indexed.classes(), nodeCount++);
    for (List<PageNode> entry : indexed.entries()) {
      entry.add(node);
    }
    entry(byTag, node.tag()).add(node);
    String id = node.attribute("id");
    if (!id.isEmpty()) {
      entry(byId, id).add(node);
    }
    return node;
  }

  private IndexedClasses indexClasses(String attribute) {
    ClassList classes = ClassList.of(attribute);
    return new IndexedClasses(
        classes, classes.names().stream().map(name -> entry(byClass, name)).toList());
  }

  private static List<PageNode> entry(Map<String, List<PageNode>> index, String key) {
    return index.computeIfAbsent(key, unused -> new ArrayList<>());
  }

  public PageNode root() {
    return root;
  }

  /** Returns the body, or the frameset of a page that has none. */
  public PageNode body() {
    return Stream.concat(withTag("body").stream(), withTag("frameset").stream())
        .findFirst()
        .orElse(root);
  }

  /** Whether elements were nested past the limit, and so lost their structure. */
  public boolean flattened() {
    return flattened;
  }

  public List<PageNode> withTag(String tag) {
    return byTag.getOrDefault(tag, List.of());
  }

  public Optional<PageNode> withId(String id) {
    return byId.getOrDefault(id, List.of()).stream().findFirst();
  }

  /** Returns the content of the first of these meta tags that is present, by name or property. */
  public Optional<String> meta(String... names) {
    for (String name : names) {
      for (PageNode meta : withTag("meta")) {
        if ((meta.attribute("name").equalsIgnoreCase(name)
                || meta.attribute("property").equalsIgnoreCase(name))
            && !meta.attribute("content").isBlank()) {
          return Optional.of(HtmlWhitespace.collapse(meta.attribute("content")));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the matches of each query in turn, including dropped nodes. */
  public List<PageNode> select(List<CssQuery> queries) {
    List<PageNode> found = new ArrayList<>();
    for (CssQuery query : queries) {
      for (PageNode node : candidates(query.key())) {
        if (query.evaluator().matches(document, node.element())) {
          found.add(node);
        }
      }
    }
    return found;
  }

  private List<PageNode> candidates(String key) {
    return switch (key.charAt(0)) {
      case '.' -> byClass.getOrDefault(key.substring(1), List.of());
      case '#' -> byId.getOrDefault(key.substring(1), List.of());
      default -> withTag(key);
    };
  }

  /** Returns the outermost matches of any CSS selector. */
  public List<PageNode> select(Evaluator selector) {
    Set<Element> matches = new HashSet<>(document.select(selector));
    return root.findOutermost(node -> matches.contains(node.element()));
  }
}
