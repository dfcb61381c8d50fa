package dev.blz.activities.convert.formats.office;

import dev.blz.activities.convert.document.MonospacedFonts;
import dev.blz.activities.convert.formats.richtext.RichText;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;

/** Reads an OpenDocument text, spreadsheet or presentation, whose XML is close to HTML. */
final class OpenDocumentReader {
  private static final int MAX_REPEAT = 256;
  private static final int MAX_STYLE_CHAIN = 10;
  private static final Pattern HIDDEN =
      Pattern.compile(
          "text:(?:tracked-changes|.*-decls|.*-source|note-citation)|office:(?:annotation|forms|binary-data)|svg:.*|presentation:notes");

  private final RichText document;
  private final SheetWriter sheets;
  private final Map<String, Element> styles = new HashMap<>();

  /** The latest number of the outermost list of each style. */
  private final Map<String, Integer> latestNumbers = new HashMap<>();

  private OpenDocumentReader(RichText document, SheetWriter sheets) {
    this.document = document;
    this.sheets = sheets;
  }

  static void read(String contentXml, String stylesXml, RichText document, SheetWriter sheets)
      throws IOException {
    OpenDocumentReader reader = new OpenDocumentReader(document, sheets);
    Element content = Jsoup.parse(contentXml, "", Parser.xmlParser());
    Stream.of(Jsoup.parse(stylesXml, "", Parser.xmlParser()), content)
        .flatMap(xml -> xml.select("style|style, text|list-style").stream())
        .forEach(style -> reader.styles.put(style.attr("style:name"), style));
    Element body = content.selectFirst("office|body > *");
    if (body == null) {
      throw new IOException("it has no body");
    }
    switch (body.tagName()) {
      case "office:spreadsheet" -> body.select("> table|table").forEach(reader::sheet);
      case "office:presentation", "office:drawing" -> reader.slides(body.select("> draw|page"));
      default -> reader.blocks(body, document.body(), "");
    }
  }

  private void sheet(Element table) {
    sheets.startSheet(table.attr("table:name"));
    for (Element row : table.select("table|table-row")) {
      for (int copy = row.hasText() ? repeats(row, "table:number-rows-repeated") : 1;
          copy > 0 && !sheets.isFull();
          copy--) {
        int column = 0;
        for (Element cell : row.children()) {
          String text = textOf(cell);
          for (int left = repeats(cell, "table:number-columns-repeated"); left > 0; left--) {
            sheets.cell(column++, text);
          }
        }
        sheets.endRow();
      }
    }
    sheets.endSheet();
  }

  private void slides(List<Element> pages) {
    for (int at = 0; at < pages.size(); at++) {
      Element page = pages.get(at);
      page.select("[presentation:class~=page-number|footer|header|date-time]").remove();
      Element title = page.selectFirst("> [presentation:class=title]");
      Element section = SlidesReader.section(document, at + 1, title == null ? "" : textOf(title));
      if (title != null) {
        title.remove();
      }
      blocks(page, section, "");
      Element notes = new Element("div");
      page.select("presentation|notes").forEach(each -> blocks(each, notes, ""));
      SlidesReader.addNotes(notes, section);
    }
  }

  private String textOf(Element source) {
    Element holder = new Element("div");
    blocks(source, holder, "");
    return holder.text();
  }

  /** {@code listStyle} is that of the enclosing list, which a nested one inherits. */
  private void blocks(Element source, Element parent, String listStyle) {
    for (Element child : source.children()) {
      switch (child.tagName()) {
        case "text:h" ->
            inline(
                child, RichText.heading(parent, repeats(child, "text:outline-level") + 1), parent);
        case "text:p" -> paragraph(child, parent);
        case "text:list" ->
            list(
                child,
                parent,
                child.hasAttr("text:style-name") ? child.attr("text:style-name") : listStyle);
        case "table:table" -> blocks(child, parent.appendElement("table"), "");
        case "table:table-row" -> blocks(child, parent.appendElement("tr"), "");
        case "table:table-cell" ->
            blocks(
                child,
                parent
                    .appendElement(parent.previousElementSibling() == null ? "th" : "td")
                    .attr("colspan", child.attr("table:number-columns-spanned"))
                    .attr("rowspan", child.attr("table:number-rows-spanned")),
                "");
        default -> {
          if (!HIDDEN.matcher(child.tagName()).matches()) {
            blocks(child, parent, listStyle);
          }
        }
      }
    }
  }

  private void list(Element source, Element parent, String styleName) {
    long level = 1 + source.parents().stream().filter(outer -> outer.nameIs("text:list")).count();
    Element style = styles.get(styleName);
    boolean numbered =
        style != null
            && style.selectFirst("text|list-level-style-number[text:level=" + level + "]") != null;
    Element list = parent.appendElement(numbered ? "ol" : "ul");
    boolean continues =
        level == 1
            && (source.hasAttr("text:continue-list")
                || source.attr("text:continue-numbering").equals("true"));
    int start = continues ? latestNumbers.getOrDefault(styleName, 0) + 1 : 1;
    list.attr("start", String.valueOf(start));
    if (level == 1) {
      latestNumbers.put(styleName, start - 1 + source.select("> text|list-item").size());
    }
    source.children().forEach(item -> blocks(item, list.appendElement("li"), styleName));
  }

  private void paragraph(Element source, Element parent) {
    List<Element> chain = stylesOf(source);
    Optional<Integer> level =
        chain.stream()
            .flatMap(style -> ParagraphStyles.outlineLevel(nameOf(style)).stream())
            .findFirst();
    if (level.isEmpty() && isCode(chain)) {
      Element line = new Element("pre");
      inline(source, line, parent);
      RichText.codeLine(parent, line.wholeText());
    } else {
      inline(
          source,
          level
              .map(found -> RichText.heading(parent, found + 1))
              .orElseGet(() -> parent.appendElement("p")),
          parent);
    }
  }

  /** Frames and notes hold blocks, which go into {@code outside} below the paragraph. */
  private void inline(Element source, Element target, Element outside) {
    for (Node node : source.childNodes()) {
      if (node instanceof TextNode text) {
        target.appendText(text.getWholeText());
      } else if (node instanceof Element child && !HIDDEN.matcher(child.tagName()).matches()) {
        switch (child.tagName()) {
          case "text:s" -> target.appendText(" ".repeat(repeats(child, "text:c")));
          case "text:tab" -> target.appendText("\t");
          case "text:line-break" -> target.appendElement("br");
          case "text:a" ->
              inline(
                  child, target.appendElement("a").attr("href", child.attr("xlink:href")), outside);
          case "text:span" ->
              inline(
                  child, isCode(stylesOf(child)) ? target.appendElement("code") : target, outside);
          case "text:note" -> target.appendText(" (" + textOf(child) + ")");
          case "draw:frame", "draw:custom-shape", "draw:g" -> blocks(child, outside, "");
          default -> inline(child, target, outside);
        }
      }
    }
  }

  private List<Element> stylesOf(Element source) {
    return Stream.iterate(
            styles.get(source.attr("text:style-name")),
            Objects::nonNull,
            style -> styles.get(style.attr("style:parent-style-name")))
        .limit(MAX_STYLE_CHAIN)
        .toList();
  }

  private static boolean isCode(List<Element> chain) {
    return chain.stream()
        .anyMatch(
            style ->
                ParagraphStyles.isCode(nameOf(style))
                    || MonospacedFonts.includes(
                        style.select("style|text-properties").attr("style:font-name")));
  }

  private static String nameOf(Element style) {
    return style.attr("style:name").replace("_20_", " ");
  }

  private static int repeats(Element source, String attribute) {
    return source.attr(attribute).matches("\\d{1,9}")
        ? Math.min(MAX_REPEAT, Integer.parseInt(source.attr(attribute)))
        : 1;
  }
}
