package dev.blz.activities.convert.html;

import dev.blz.activities.convert.html.content.MainContent;
import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.Link.Place;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Collects every link of a page, with where on the page it stands. */
final class LinkCollector {
  private static final Set<String> STEPS = Set.of("next", "prev", "previous", "up", "contents");
  private static final Pattern NEXT = Pattern.compile("(?:Next|next|NEXT)(?![a-z.]).*");
  private static final Pattern VERSION =
      Pattern.compile("(?i)v?\\d{1,4}(\\.(\\d{1,4}|x)){1,3}\\b.{0,20}|(next|canary|nightly)\\W*");
  private static final int TEXT_CHARS = 300;

  private final LinkResolver addresses;
  private final Set<PageNode> roots;
  private final PageNode firstRoot;
  private final String language;
  private final Map<String, Link> links = new LinkedHashMap<>();

  private LinkCollector(LinkResolver addresses, MainContent content, String language) {
    this.addresses = addresses;
    this.roots = new HashSet<>(content.roots());
    this.firstRoot = content.roots().get(0);
    this.language = language;
  }

  /**
   * What surrounds a link. The innermost one decides, but a switcher or a trail holds to the end.
   */
  private enum Region {
    PAGE(Place.OTHER),
    TEXT(Place.CONTENT),
    MENU(Place.NAVIGATION),
    BAR(Place.OTHER),
    TRAIL(Place.OTHER),
    SWITCHER(Place.ALTERNATE);

    final Place place;

    Region(Place place) {
      this.place = place;
    }
  }

  static List<Link> of(PageTree tree, LinkResolver addresses, MainContent content) {
    LinkCollector links =
        new LinkCollector(addresses, content, HtmlMetadata.language(tree).orElse(""));
    links.visit(tree.root(), Region.PAGE);
    return List.copyOf(links.links.values());
  }

  private void visit(PageNode box, Region around) {
    Region region = regionOf(box, around);
    switch (box.tag()) {
      case "a", "area" -> anchor(box, region);
      case "link" -> headLink(box);
      case "frame" -> add(box, box.attribute("src"), Place.NAVIGATION);
      case "iframe" ->
          add(box, box.attribute("src"), region == Region.MENU ? region.place : Place.OTHER);
      case "option" -> {
        if (box.attribute("value").matches("(/|\\.\\.?/|https?://).*")) {
          add(box, box.attribute("value"), region == Region.MENU ? region.place : Place.ALTERNATE);
        }
      }
      default -> {}
    }
    for (PageNode child : box.children()) {
      if (!child.isText() && !child.is("template")) {
        visit(child, region);
      }
    }
  }

  private Region regionOf(PageNode box, Region around) {
    if (roots.contains(box)) {
      return Region.TEXT;
    }
    if (around == Region.SWITCHER
        || around == Region.TRAIL
        || (box.links() == 0 && !box.hasBlocks())) {
      return around;
    }
    if (box.contains(firstRoot)) {
      return around;
    }
    Set<ClassHint> hints = box.hints();
    String label = box.attribute("aria-label").toLowerCase(Locale.ROOT);
    if (hints.contains(ClassHint.SWITCHER) && !box.hasCode() && box.prose() < TEXT_CHARS) {
      return Region.SWITCHER;
    }
    if (hints.contains(ClassHint.TRAIL)
        || label.contains("breadcrumb")
        || label.contains("pagination")) {
      return Region.TRAIL;
    }
    if (box.is("footer")
        || hints.contains(ClassHint.BAR)
        || (box.is("header") && around != Region.TEXT)) {
      return around == Region.MENU && !box.is("footer") ? around : Region.BAR;
    }
    boolean menu =
        box.is("nav")
            || box.attribute("role").equals("navigation")
            || (box.is("aside") && around == Region.PAGE)
            || ((hints.contains(ClassHint.NAVIGATION) || hints.contains(ClassHint.CONTENTS))
                && box.hasBlocks()
                && box.linkDensity() > 0.3);
    if (menu && around != Region.BAR) {
      return Region.MENU;
    }
    return around == Region.TEXT && box.isDropped() ? Region.PAGE : around;
  }

  private void anchor(PageNode link, Region region) {
    String href = link.attribute("href").strip();
    if (!link.hasAttribute("href") || (href.startsWith("#") && !leadsToPage(link, href))) {
      return;
    }
    Place place = isStep(link) ? Place.OTHER : region.place;
    add(link, href, isTranslation(link) || isInEditionMenu(link, region) ? Place.ALTERNATE : place);
  }

  /** Some switchers look like any other dropdown, but for what their entries say. */
  private static boolean isInEditionMenu(PageNode link, Region region) {
    return region != Region.TEXT
        && !link.classes().isEmpty()
        && link.classes().get(0).contains("dropdown")
        && (link.hasAttribute("lang") || VERSION.matcher(link.text()).matches());
  }

  private static boolean leadsOn(PageNode link) {
    return hasRelation(link, "next")
        || link.attribute("accesskey").equalsIgnoreCase("n")
        || link.attribute("title").equals("next chapter")
        || link.hasClass("next")
        || NEXT.matcher(link.text()).matches();
  }

  /** A link to a neighbour, which must not pass for the site's order even if it is in a menu. */
  private static boolean isStep(PageNode link) {
    return link.hasAttribute("accesskey")
        || link.attribute("title").equals("next chapter")
        || link.attribute("title").equals("previous chapter")
        || (link.hasAttribute("rel") && STEPS.stream().anyMatch(step -> hasRelation(link, step)));
  }

  /** A menu may give the current page's entry as a bare {@code #}. */
  private boolean leadsToPage(PageNode link, String fragment) {
    return LinkResolver.hasRoute(addresses.target(fragment))
        || (fragment.equals("#") && link.hasClass("current"));
  }

  private void headLink(PageNode link) {
    if (hasRelation(link, "alternate")) {
      if (isTranslation(link)) {
        add(link, link.attribute("href"), Place.ALTERNATE);
      }
    } else if (isStep(link)) {
      add(link, link.attribute("href"), Place.OTHER);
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

  /** A link met again in a better place moves there, so that a menu's links keep its order. */
  private void add(PageNode box, String reference, Place place) {
    String url = reference.isBlank() && !box.is("a") ? "" : addresses.target(reference);
    if (url.isEmpty() || (place == Place.ALTERNATE && url.equals(addresses.page()))) {
      return;
    }
    Link known = links.get(url);
    boolean next = place != Place.ALTERNATE && leadsOn(box);
    if (known == null || place.compareTo(known.place()) < 0) {
      links.remove(url);
      String text = box.chars() > 0 ? box.text() : HtmlWhitespace.collapse(box.attribute("title"));
      links.put(
          url,
          new Link(
              url,
              text.length() > TEXT_CHARS ? "" : text,
              place,
              next || (known != null && known.next())));
    } else if (next) {
      links.put(url, new Link(url, known.text(), known.place(), true));
    }
  }
}
