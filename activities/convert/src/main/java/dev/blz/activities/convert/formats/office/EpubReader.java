package dev.blz.activities.convert.formats.office;

import dev.blz.activities.convert.document.UnreadableException;
import dev.blz.activities.convert.formats.richtext.RichText;
import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.library.text.PercentEncoding;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Reads an EPUB's chapters in the order of its spine. */
final class EpubReader {
  private static final Pattern SELF_CLOSING =
      Pattern.compile("<(?!br\\b)(\\w++)((?:\\s[^<>]*?)?)/>");

  private EpubReader() {}

  /** {@code parts} gives the text of a file in the book, or "" if there is none. */
  static void read(Function<String, String> parts, RichText document) throws IOException {
    String packagePath =
        xml(parts.apply("META-INF/container.xml")).select("*|rootfile").attr("full-path");
    Element book = xml(parts.apply(packagePath));
    Map<String, String> paths = new HashMap<>();
    for (Element item : book.select("*|item")) {
      paths.put(
          item.id(),
          IncludedFile.join(
              IncludedFile.folderOf(packagePath), PercentEncoding.decode(item.attr("href"))));
    }
    List<String> spine =
        book.select("*|itemref").stream()
            .map(item -> paths.get(item.attr("idref")))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (spine.isEmpty()) {
      throw new IOException("it lists no chapters");
    }
    List<String> encrypted =
        xml(parts.apply("META-INF/encryption.xml")).select("*|CipherReference").eachAttr("URI");
    if (spine.stream().anyMatch(encrypted::contains)) {
      throw new UnreadableException("The book is encrypted (DRM)");
    }
    document.title(book.select("dc|title").stream().map(Element::text).findFirst().orElse(null));
    for (String path : spine) {
      String chapter = parts.apply(path);
      if (chapter.isEmpty()) {
        document.warn("The book lacks its chapter " + path + ".");
      }
      append(chapter, document.body());
    }
  }

  /** A link to another chapter becomes one within the page. */
  private static void append(String xhtml, Element body) {
    Element chapter = Jsoup.parse(SELF_CLOSING.matcher(xhtml).replaceAll("<$1$2></$1>")).body();
    chapter.select("script, style, img, a.headerlink, span.linenos").remove();
    for (Element link : chapter.select("a[href]:not([href~=^[a-z]+:])")) {
      link.attr("href", "#" + link.attr("href").replaceFirst("^[^#]*+#?", ""));
    }
    body.appendElement("div").appendChildren(chapter.childNodes());
  }

  private static Element xml(String text) {
    return Jsoup.parse(text, "", Parser.xmlParser());
  }
}
