package dev.blz.activities.convert.formats.richtext;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.html.maincontent.MainContent;
import dev.blz.activities.convert.html.render.RenderedMarkdown;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.markdown.Slugs;
import dev.blz.library.page.PageMetadata;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * A document as a tree of HTML elements. The writer of web pages makes its Markdown, so lists,
 * tables and escapes come out the same for every format.
 */
public final class RichText {
  private static final int MAX_DEPTH = 256;
  private static final int MAX_HEADING_LEVEL = 6;

  /** The writer resolves links only against web and file URLs, not git+ssh: or npm: ones. */
  private static final String PLACEHOLDER = "https://link.invalid/";

  private final Element body;
  private final DocumentLocation location;
  private final List<String> warnings;
  private @Nullable String title;

  public RichText(DocumentLocation location) {
    this(location, new ArrayList<>());
  }

  private RichText(DocumentLocation location, List<String> warnings) {
    this.warnings = warnings;
    org.jsoup.nodes.Document html = org.jsoup.nodes.Document.createShell("");
    html.outputSettings().prettyPrint(false);
    this.body = html.body();
    this.location = location;
  }

  /** Reads the main content of a web page that came out of an archive. */
  public static Document ofWebPage(String html, DocumentLocation location) {
    PageTree tree = new PageTree(html, MAX_DEPTH);
    MainContent content = MainContent.of(tree, null, null);
    RenderedMarkdown rendered =
        RenderedMarkdown.of(content.roots(), new LinkResolver(location.url(), tree));
    String title = content.firstHeading().map(PageNode::text).orElse(null);
    return new Document(
        title,
        rendered.text(),
        rendered.anchors(),
        PageMetadata.NONE,
        List.of(),
        content.warnings());
  }

  /** Starts a document whose body is to be moved into this one. Its warnings are this one's. */
  public RichText part() {
    return new RichText(location, warnings);
  }

  public Element body() {
    return body;
  }

  /** Sets the title. Without one, the first heading of level 1 is the title. */
  public void title(@Nullable String text) {
    title = text == null || text.isBlank() ? title : SafeText.line(text);
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public static Element heading(Element parent, int level) {
    return parent.appendElement("h" + Math.max(1, Math.min(level, MAX_HEADING_LEVEL)));
  }

  public static void code(Element parent, String language, String code) {
    if (!code.isBlank()) {
      parent.appendElement("pre").attr("data-language", language).appendElement("code").text(code);
    }
  }

  /** Adds a line of bold text, such as a caption, and returns the element for its words. */
  public static Element label(Element parent) {
    return parent.appendElement("p").appendElement("strong");
  }

  /** Adds a note or warning, and returns the element for its body. */
  public static Element admonition(Element parent, String kind) {
    Element quote = parent.appendElement("blockquote");
    label(quote)
        .text(
            kind.substring(0, 1).toUpperCase(Locale.ROOT)
                + kind.substring(1).toLowerCase(Locale.ROOT));
    return quote;
  }

  /**
   * Adds a list item at a depth that counts from 0, in the list that ends the parent or a new one.
   */
  public static Element listItem(Element parent, int depth, boolean numbered) {
    Element holder = parent;
    for (int level = 0; level < depth; level++) {
      Element outer = holder.lastElementChild();
      if (outer == null || !outer.is("ul, ol") || outer.firstElementChild() == null) {
        break;
      }
      holder = requireNonNull(outer.lastElementChild());
    }
    String tag = numbered ? "ol" : "ul";
    Element list = holder.lastElementChild();
    return (list != null && list.nameIs(tag) ? list : holder.appendElement(tag))
        .appendElement("li");
  }

  /** Like {@link #listItem}. An item that does not follow on from the last starts a new list. */
  public static Element numberedItem(Element parent, int depth, int number) {
    Element item = listItem(parent, depth, true).attr("value", String.valueOf(number));
    Element list = requireNonNull(item.parent());
    Element previous = item.previousElementSibling();
    if (previous == null) {
      list.attr("start", String.valueOf(number));
    } else if (!previous.attr("value").equals(String.valueOf(number - 1))) {
      list.after(new Element("ol").attr("start", String.valueOf(number)).appendChild(item));
    }
    return item;
  }

  /** Adds a line to the code block that ends the parent, or starts one. */
  public static void codeLine(Element parent, String line) {
    Element last = parent.lastElementChild();
    if (last != null && last.nameIs("pre")) {
      last.child(0).appendText("\n" + line);
    } else {
      code(parent, "", line);
    }
  }

  public Document build() {
    Slugs slugs = new Slugs();
    for (Element heading : body.select("h1, h2, h3, h4, h5, h6")) {
      if (!heading.hasAttr("id")) {
        heading.id(slugs.next(heading.text()));
      }
    }
    for (Element link : body.select("a[href]")) {
      String target = location.resolve(link.attr("href"));
      link.attr(
          "href", target.matches("(?s)(?:https?:|mailto:|#).*") ? target : PLACEHOLDER + target);
    }
    PageTree tree = new PageTree(SafeText.of(body.outerHtml()).replace("\u00AD", ""), MAX_DEPTH);
    RenderedMarkdown rendered =
        RenderedMarkdown.of(List.of(tree.body()), new LinkResolver(PLACEHOLDER, tree));
    Element first = body.selectFirst("h1");
    title(title == null && first != null ? first.text() : null);
    return new Document(
        title,
        rendered.text().replace(PLACEHOLDER, ""),
        rendered.anchors(),
        PageMetadata.NONE,
        links(),
        List.copyOf(warnings));
  }

  private List<Link> links() {
    Map<String, Link> links = new LinkedHashMap<>();
    for (Element link : body.select("a[href^=http]")) {
      String page = link.attr("href").replaceFirst("#.*", "");
      if (!page.startsWith(PLACEHOLDER) && WebUrls.resolve(null, page) != null) {
        links.putIfAbsent(page, new Link(page, link.text(), Link.Place.CONTENT));
      }
    }
    return List.copyOf(links.values());
  }
}
