package dev.blz.activities.convert.html.tree;

import java.util.List;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Reads what names an icon. The inside of an SVG is not part of the {@link PageTree}. */
public final class Graphics {
  private Graphics() {}

  /** The name that a screen reader would say, or an empty string. */
  public static String accessibleName(PageNode icon) {
    Stream<String> attributes = Stream.of("aria-label", "alt", "title").map(icon::attribute);
    return Stream.concat(attributes, inSvg(icon, "title").map(Element::text))
        .map(HtmlWhitespace::collapse)
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** The words of the icon's classes, and of the name of its file or symbol. */
  public static List<String> words(PageNode icon) {
    Stream<String> references =
        Stream.concat(
                Stream.of(
                    icon.attribute("src"), icon.attribute("data-icon"), icon.attribute("icon")),
                inSvg(icon, "use").map(use -> use.attr("href") + use.attr("xlink:href")))
            .filter(reference -> !reference.startsWith("data:"))
            .map(reference -> reference.substring(reference.lastIndexOf('/') + 1));
    return Stream.concat(icon.classes().stream(), references)
        .filter(name -> !name.matches(".*-[xy]-.*\\d.*|overflow-.*"))
        .flatMap(name -> ClassHint.wordsOf(name).stream())
        .toList();
  }

  private static Stream<Element> inSvg(PageNode icon, String tag) {
    return icon.is("svg") ? icon.element().getElementsByTag(tag).stream() : Stream.empty();
  }
}
