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

/** A parsed page as boxes, measured and indexed by tag, class and id in a single pass. */
public final class PageTree {
  /** Their children are not text of the page. */
  private static final Set<String> OPAQUE = Set.of("script", "style", "svg", "iframe", "noembed");

  private final Document document;
  private final int maxDepth;
  private final Map<String, Shared> classLists = new HashMap<>();
  private final Map<String, List<PageNode>> byTag = new HashMap<>();
  private final Map<String, List<PageNode>> byClass = new HashMap<>();
  private final Map<String, List<PageNode>> byId = new HashMap<>();
  private final PageNode root;
  private int boxes;
  private boolean flattened;

  /** A class attribute, and the index entries of its names. */
  private record Shared(ClassList classes, List<List<PageNode>> entries) {}

  public PageTree(String html, int maxDepth) {
    this.maxDepth = maxDepth;
    // A browser reads every line end as \n; the parser leaves that to its caller.
    String text = html.indexOf('\r') < 0 ? html : html.replace("\r\n", "\n").replace('\r', '\n');
    document = Parser.htmlParser().setMaxDepth(maxDepth + 1).parseInput(text, "");
    if (StreamedParts.mayBeIn(text)) {
      StreamedParts.putInPlace(document, maxDepth);
    }
    root = build(document, null, 0);
  }

  private PageNode build(Element element, @Nullable PageNode parent, int depth) {
    PageNode box = indexed(element, parent);
    if (depth > maxDepth) {
      flattened = true;
      box.add(new PageNode(element.wholeText(), box, boxes++));
    } else if (!OPAQUE.contains(box.tag())) {
      for (int i = 0; i < element.childNodeSize(); i++) {
        Node node = element.childNode(i);
        if (node instanceof TextNode text) {
          box.add(new PageNode(text.getWholeText(), box, boxes++));
        } else if (node instanceof Element child) {
          box.add(build(child, box, depth + 1));
        }
      }
    }
    box.complete();
    return box;
  }

  private PageNode indexed(Element element, @Nullable PageNode parent) {
    String attribute = element.attributesSize() == 0 ? "" : element.attributes().get("class");
    Shared shared = classLists.computeIfAbsent(attribute, this::share);
    PageNode box = new PageNode(element, parent, shared.classes(), boxes++);
    for (List<PageNode> entry : shared.entries()) {
      entry.add(box);
    }
    entry(byTag, box.tag()).add(box);
    String id = box.attribute("id");
    if (!id.isEmpty()) {
      entry(byId, id).add(box);
    }
    return box;
  }

  private Shared share(String attribute) {
    ClassList classes = ClassList.of(attribute);
    List<List<PageNode>> entries = new ArrayList<>();
    classes.names().forEach(name -> entries.add(entry(byClass, name)));
    return new Shared(classes, entries);
  }

  private static List<PageNode> entry(Map<String, List<PageNode>> index, String key) {
    return index.computeIfAbsent(key, unused -> new ArrayList<>());
  }

  public PageNode root() {
    return root;
  }

  /** The body, or the frameset that stands in its place. */
  public PageNode body() {
    return Stream.concat(tagged("body").stream(), tagged("frameset").stream())
        .findFirst()
        .orElse(root);
  }

  /** Whether elements were nested past the limit, and so lost their structure. */
  public boolean flattened() {
    return flattened;
  }

  public List<PageNode> tagged(String tag) {
    return byTag.getOrDefault(tag, List.of());
  }

  public Optional<PageNode> withId(String id) {
    return byId.getOrDefault(id, List.of()).stream().findFirst();
  }

  /** The content of the first of these meta tags that the page has, by name or property. */
  public Optional<String> meta(String... names) {
    for (String name : names) {
      for (PageNode meta : tagged("meta")) {
        if ((meta.attribute("name").equalsIgnoreCase(name)
                || meta.attribute("property").equalsIgnoreCase(name))
            && !meta.attribute("content").isBlank()) {
          return Optional.of(HtmlWhitespace.collapse(meta.attribute("content")));
        }
      }
    }
    return Optional.empty();
  }

  /** The matches of each query in turn, dropped ones too. */
  public List<PageNode> select(List<CssQuery> queries) {
    List<PageNode> found = new ArrayList<>();
    for (CssQuery query : queries) {
      for (PageNode box : candidates(query.key())) {
        if (query.evaluator().matches(document, box.element())) {
          found.add(box);
        }
      }
    }
    return found;
  }

  private List<PageNode> candidates(String key) {
    return switch (key.charAt(0)) {
      case '.' -> byClass.getOrDefault(key.substring(1), List.of());
      case '#' -> byId.getOrDefault(key.substring(1), List.of());
      default -> tagged(key);
    };
  }

  /** The outermost matches of any CSS selector. */
  public List<PageNode> select(Evaluator selector) {
    Set<Element> matches = new HashSet<>(document.select(selector));
    return NodeSearch.outermost(root, box -> matches.contains(box.element()));
  }
}
