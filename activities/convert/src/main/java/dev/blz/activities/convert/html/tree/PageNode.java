package dev.blz.activities.convert.html.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** An element or a run of text, which knows how much of what it holds is still kept. */
public final class PageNode {
  private static final Set<String> BLOCK_TAGS =
      Set.of(
          ("address article aside blockquote body caption center dd details dir div dl dt fieldset"
                  + " figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li"
                  + " listing main menu nav ol p pre section summary table tbody td tfoot th thead"
                  + " tr ul xmp")
              .split(" "));

  private final Element element;
  private final @Nullable PageNode parent;
  private final String tag;
  private final String text;
  private final ClassList classes;
  private final int order;
  private final boolean blockTag;
  private final List<PageNode> children;
  private NodeRole role = NodeRole.PLAIN;
  private String label = "";
  private int lastOrder;
  private int chars;
  private int linkChars;
  private int links;
  private int listings;
  private int headings;
  private int blocks;

  PageNode(Element element, @Nullable PageNode parent, ClassList classes, int order) {
    this(element, parent, element.normalName(), "", classes, order);
  }

  PageNode(String text, PageNode parent, int order) {
    this(parent.element, parent, "", text, ClassList.EMPTY, order);
    chars = HtmlWhitespace.countVisible(text);
  }

  private PageNode(
      Element element,
      @Nullable PageNode parent,
      String tag,
      String text,
      ClassList classes,
      int order) {
    this.element = element;
    this.parent = parent;
    this.tag = tag;
    this.text = text;
    this.classes = classes;
    this.order = order;
    this.lastOrder = order;
    this.blockTag = !tag.isEmpty() && BLOCK_TAGS.contains(tag);
    this.children = tag.isEmpty() ? List.of() : new ArrayList<>(2);
  }

  /** Takes in a child that is complete. */
  void add(PageNode child) {
    children.add(child);
    lastOrder = child.lastOrder;
    count(child, 1);
  }

  /** Counts the element itself, once it has all its children. */
  void complete() {
    if (is("a") && hasAttribute("href")) {
      linkChars = chars;
      links++;
    }
    if (blockTag) {
      blocks++;
      headings += headingLevel() > 0 ? 1 : 0;
      if (is("pre") || is("xmp") || is("listing")) {
        role = NodeRole.CODE;
        listings++;
      }
    }
  }

  private void count(PageNode part, int sign) {
    chars += sign * part.chars;
    linkChars = Math.min(chars, Math.max(0, linkChars + sign * part.linkChars));
    links += sign * part.links;
    listings += sign * part.listings;
    headings += sign * part.headings;
    blocks += sign * part.blocks;
  }

  /** Gives a role to a box that is not dropped, and keeps its ancestors' counts true. */
  public void assign(NodeRole assigned) {
    if (isDropped() || role == assigned) {
      return;
    }
    role = assigned;
    if (assigned == NodeRole.DROPPED) {
      for (PageNode up = parent; up != null; up = up.isDropped() ? null : up.parent) {
        up.count(this, -1);
      }
    } else if (assigned == NodeRole.TRAILER && parent != null) {
      parent.children.remove(this);
      parent.children.add(this);
    } else if (assigned == NodeRole.CODE) {
      for (PageNode up = this; up != null; up = up.isDropped() ? null : up.parent) {
        up.listings++;
        up.blocks++;
      }
    }
  }

  public void drop() {
    assign(NodeRole.DROPPED);
  }

  public boolean isDropped() {
    return role == NodeRole.DROPPED;
  }

  public NodeRole role() {
    return role;
  }

  /** What to write above the box, such as the name of its tab; mostly empty. */
  public String label() {
    return label;
  }

  public void label(String name) {
    label = name;
  }

  Element element() {
    return element;
  }

  public @Nullable PageNode parent() {
    return parent;
  }

  /** Dropped ones too. */
  public List<PageNode> children() {
    return children;
  }

  /** The child elements that are kept. */
  public List<PageNode> elements() {
    List<PageNode> elements = new ArrayList<>();
    for (PageNode child : children) {
      if (!child.isText() && !child.isDropped()) {
        elements.add(child);
      }
    }
    return elements;
  }

  public boolean isText() {
    return tag.isEmpty();
  }

  public String tag() {
    return tag;
  }

  public boolean is(String name) {
    return tag.equals(name);
  }

  public boolean isBlock() {
    return blockTag || (role != NodeRole.PLAIN && role != NodeRole.DROPPED);
  }

  /** 1 to 6, or 0 for anything but a heading. */
  public int headingLevel() {
    if (role == NodeRole.TITLE) {
      return 1;
    }
    return blockTag && tag.length() == 2 && tag.charAt(0) == 'h' && tag.charAt(1) != 'r'
        ? tag.charAt(1) - '0'
        : 0;
  }

  public String attribute(String name) {
    return isText() || element.attributesSize() == 0 ? "" : element.attributes().get(name);
  }

  public boolean hasAttribute(String name) {
    return !isText() && element.attributesSize() > 0 && element.attributes().hasKey(name);
  }

  public List<String> classes() {
    return classes.names();
  }

  public boolean hasClass(String name) {
    return classes.names().contains(name);
  }

  public boolean suggests(ClassHint hint) {
    return classes.hints().contains(hint);
  }

  /** What its classes and its id suggest. An id that is made from a heading suggests nothing. */
  public Set<ClassHint> hints() {
    String id = attribute("id");
    if (id.isEmpty() || !blockTag || is("dt") || is("section") || isNamedAfterHeading(id)) {
      return classes.hints();
    }
    Set<ClassHint> hints = EnumSet.noneOf(ClassHint.class);
    hints.addAll(classes.hints());
    ClassHint.collect(id, hints);
    return hints.equals(classes.hints()) || !isEntryFor(id) ? hints : classes.hints();
  }

  /** Such as the row of an option {@code share}, or the block of {@code Client.subscribe}. */
  private boolean isEntryFor(String id) {
    boolean entry = is("tr") || is("li") || is("dd") || is("p") || id.contains(".");
    return entry
        && linkDensity() < 0.5
        && !Collections.disjoint(
            ClassHint.wordsOf(text().replaceAll("\\W", " ")), ClassHint.wordsOf(id));
  }

  private boolean isNamedAfterHeading(String id) {
    return headingLevel() > 0
        || (headings > 0
            && (hasClass("section")
                || NodeSearch.first(this, box -> box.headingLevel() > 0)
                    .filter(
                        heading ->
                            ClassHint.wordsOf(heading.text()).containsAll(ClassHint.wordsOf(id)))
                    .isPresent()));
  }

  /** The text of a text box, or the source of a script, as written. */
  public String data() {
    return isText() ? text : element.data();
  }

  /** The text that is kept, on one line. */
  public String text() {
    StringBuilder out = new StringBuilder();
    appendText(out);
    return HtmlWhitespace.collapse(out);
  }

  private void appendText(StringBuilder out) {
    boolean apart = isBlock() || is("br");
    out.append(apart ? " " : text);
    for (PageNode child : children) {
      if (!child.isDropped()) {
        child.appendText(out);
      }
    }
    out.append(apart ? " " : "");
  }

  /** Whether the other box is this one or lies inside it. */
  public boolean contains(PageNode other) {
    return order <= other.order && other.order <= lastOrder;
  }

  public boolean precedes(PageNode other) {
    return order < other.order;
  }

  /** Visible characters. */
  public int chars() {
    return chars;
  }

  /** Visible characters outside links. */
  public int prose() {
    return chars - linkChars;
  }

  public double linkDensity() {
    return chars == 0 ? Math.min(1, links) : (double) linkChars / chars;
  }

  public int links() {
    return links;
  }

  public boolean hasCode() {
    return listings > 0;
  }

  public boolean hasHeading() {
    return headings > 0;
  }

  /** Whether it is or holds a block. */
  public boolean hasBlocks() {
    return blocks > 0;
  }
}
