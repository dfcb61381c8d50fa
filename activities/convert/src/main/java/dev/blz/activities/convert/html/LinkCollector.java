package dev.blz.activities.convert.html;

import dev.blz.activities.convert.html.maincontent.MainContent;
import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import dev.blz.activities.web.HashRoutes;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.Link.Place;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Collects every link of a page, with the region of the page that it is in. */
final class LinkCollector {
  private static final Set<String> SEQUENCE_RELATIONS =
      Set.of("next", "prev", "previous", "up", "contents");
  private static final Pattern NEXT = Pattern.compile("(?:Next|next|NEXT)(?![a-z.]).*");
  private static final Pattern VERSION =
      Pattern.compile("(?i)v?\\d{1,4}(\\.(\\d{1,4}|x)){1,3}\\b.{0,20}|(next|canary|nightly)\\W*");
  private static final Pattern MENU_META =
      Pattern.compile(
          "(?i)(.*[:_.-])?(nav|navigation|toc|menu|sidebar)[_-]?(rel|url|path|file|href|src)?");
  private static final int MAX_TEXT_CHARS = 300;

  private final LinkResolver resolver;
  private final Set<PageNode> roots;
  private final PageNode firstRoot;
  private final String language;
  private final Map<String, Link> links = new LinkedHashMap<>();

  private LinkCollector(PageTree tree, LinkResolver resolver, MainContent content) {
    this.resolver = resolver;
    this.roots = new HashSet<>(content.roots());
    this.firstRoot = content.roots().get(0);
    this.language = HtmlMetadata.language(tree).orElse("");
  }

  /** The innermost region applies, except that a switcher or breadcrumbs cover all they contain. */
  private enum Region {
    PAGE(Place.OTHER),
    CONTENT(Place.CONTENT),
    MENU(Place.NAVIGATION),
    BAR(Place.OTHER),
    BREADCRUMBS(Place.OTHER),
    SWITCHER(Place.ALTERNATE);

    final Place place;

    Region(Place place) {
      this.place = place;
    }
  }

  static List<Link> of(PageTree tree, LinkResolver resolver, MainContent content) {
    LinkCollector collector = new LinkCollector(tree, resolver, content);
    collector.visit(tree.root(), Region.PAGE);
    return List.copyOf(collector.links.values());
  }

  private void visit(PageNode node, Region outer) {
    Region region = regionOf(node, outer);
    boolean inMenu = region == Region.MENU;
    switch (node.tag()) {
      case "a", "area" -> addAnchor(node, region);
      case "link" -> addLinkTag(node);
      case "meta" -> addMenuFile(node);
      case "frame" -> add(node, node.attribute("src"), Place.NAVIGATION);
      case "iframe" -> add(node, node.attribute("src"), inMenu ? Place.NAVIGATION : Place.OTHER);
      case "option" -> {
        if (node.attribute("value").matches("(/|\\.\\.?/|https?://).*")) {
          add(node, node.attribute("value"), inMenu ? Place.NAVIGATION : Place.ALTERNATE);
        }
      }
      default -> {}
    }
    for (PageNode child : node.children()) {
      if (!child.isText() && !child.is("template")) {
        visit(child, region);
      }
    }
  }

  private Region regionOf(PageNode node, Region outer) {
    if (roots.contains(node)) {
      return Region.CONTENT;
    }
    if (outer == Region.SWITCHER
        || outer == Region.BREADCRUMBS
        || (node.linkCount() == 0 && !node.hasBlocks())
        || node.contains(firstRoot)) {
      return outer;
    }
    Set<ClassHint> hints = node.hints();
    String label = node.attribute("aria-label").toLowerCase(Locale.ROOT);
    if (hints.contains(ClassHint.SWITCHER)
        && !node.hasCode()
        && node.proseChars() < MAX_TEXT_CHARS) {
      return Region.SWITCHER;
    }
    if (hints.contains(ClassHint.BREADCRUMBS)
        || label.contains("breadcrumb")
        || label.contains("pagination")) {
      return Region.BREADCRUMBS;
    }
    if (node.is("footer")
        || hints.contains(ClassHint.BAR)
        || (node.is("header") && outer != Region.CONTENT)) {
      return outer == Region.MENU && !node.is("footer") ? outer : Region.BAR;
    }
    boolean menu =
        node.is("nav")
            || node.hasAriaRole("navigation")
            || (node.is("aside") && outer == Region.PAGE)
            || ((hints.contains(ClassHint.NAVIGATION) || hints.contains(ClassHint.CONTENTS))
                && node.hasBlocks()
                && node.linkDensity() > 0.3);
    if (menu && outer != Region.BAR) {
      return Region.MENU;
    }
    return outer == Region.CONTENT && node.isDropped() ? Region.PAGE : outer;
  }

  private void addAnchor(PageNode link, Region region) {
    String href = link.attribute("href").strip();
    if (!link.hasAttribute("href") || (href.startsWith("#") && !leadsToPage(link, href))) {
      return;
    }
    Place place = isSequenceLink(link) ? Place.OTHER : region.place;
    add(link, href, isTranslation(link) || isInSwitcher(link, region) ? Place.ALTERNATE : place);
  }

  /** Detects a version or language dropdown by its entries, when its class gives no hint. */
  private static boolean isInSwitcher(PageNode link, Region region) {
    return region != Region.CONTENT
        && !link.classes().isEmpty()
        && link.classes().get(0).contains("dropdown")
        && (link.hasAttribute("lang") || VERSION.matcher(link.text()).matches());
  }

  private static boolean isNextLink(PageNode link) {
    return hasRelation(link, "next")
        || link.attribute("accesskey").equalsIgnoreCase("n")
        || link.attribute("title").equals("next chapter")
        || link.hasClass("next")
        || NEXT.matcher(link.text()).matches();
  }

  /** A link such as next, previous or up. Even in a menu it does not give the site's page order. */
  private static boolean isSequenceLink(PageNode link) {
    return link.hasAttribute("accesskey")
        || link.attribute("title").equals("next chapter")
        || link.attribute("title").equals("previous chapter")
        || (link.hasAttribute("rel")
            && SEQUENCE_RELATIONS.stream().anyMatch(rel -> hasRelation(link, rel)));
  }

  /** A menu may give the current page's entry as a bare {@code #}. */
  private boolean leadsToPage(PageNode link, String fragment) {
    return HashRoutes.hasRoute(resolver.target(fragment))
        || (fragment.equals("#") && link.hasClass("current"));
  }

  private void addLinkTag(PageNode link) {
    boolean alternate = hasRelation(link, "alternate");
    if (alternate ? isTranslation(link) : isSequenceLink(link)) {
      add(link, link.attribute("href"), alternate ? Place.ALTERNATE : Place.OTHER);
    }
  }

  /** A script loads the menu from a file that the page names only in its metadata. */
  private void addMenuFile(PageNode meta) {
    String name = meta.attribute("name") + meta.attribute("property");
    if (MENU_META.matcher(name).matches() && meta.attribute("content").matches("\\S+\\.html?")) {
      add(meta, meta.attribute("content"), Place.NAVIGATION);
    }
  }

  private boolean isTranslation(PageNode link) {
    String other = link.attribute("hreflang");
    return !other.isEmpty() && !other.equals("x-default") && !other.equalsIgnoreCase(language);
  }

  static boolean hasRelation(PageNode link, String relation) {
    String relations = link.attribute("rel");
    return !relations.isEmpty()
        && (" " + HtmlWhitespace.collapse(relations).toLowerCase(Locale.ROOT) + " ")
            .contains(" " + relation + " ");
  }

  /** A link that recurs in a higher-ranked place moves there, so that a menu keeps its order. */
  private void add(PageNode node, String reference, Place place) {
    String url = reference.isBlank() && !node.is("a") ? "" : resolver.target(reference);
    if (url.isEmpty() || (place == Place.ALTERNATE && url.equals(resolver.page()))) {
      return;
    }
    Link known = links.get(url);
    boolean next = place != Place.ALTERNATE && isNextLink(node);
    if (known == null || place.compareTo(known.place()) < 0) {
      links.remove(url);
      String text =
          node.chars() > 0 ? node.text() : HtmlWhitespace.collapse(node.attribute("title"));
      boolean everNext = next || (known != null && known.next());
      links.put(url, new Link(url, text.length() > MAX_TEXT_CHARS ? "" : text, place, everNext));
    } else if (next) {
      links.put(url, new Link(url, known.text(), known.place(), true));
    }
  }
}
