package dev.blz.activities.convert.formats.office;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.formats.richtext.RichText;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Reads the words in one Open XML file's text boxes, SmartArt diagrams and charts. */
final class Drawings {
  private final Set<String> partsRead = new HashSet<>();

  /** Writes a drawing that lies in a text or on a slide. */
  void write(String xml, PackagePart owner, Element parent) {
    Element drawing = Jsoup.parse(xml, "", Parser.xmlParser());
    writeShapes(drawing, owner, parent);
    for (Element reference : drawing.select("*|chart")) {
      related(owner, reference.attr("r:id")).ifPresent(chart -> writeChart(chart, parent));
    }
  }

  /** Writes what lies on top of a sheet, but not its charts, whose numbers the cells hold. */
  void writeOfSheet(PackagePart sheet, Element parent) throws IOException, InvalidFormatException {
    for (PackageRelationship relationship : sheet.getRelationships()) {
      Optional<PackagePart> drawing =
          relationship.getRelationshipType().endsWith("/drawing")
              ? unread(sheet, relationship)
              : Optional.empty();
      if (drawing.isPresent()) {
        writeShapes(parse(drawing.get()), drawing.get(), parent);
      }
    }
  }

  private void writeShapes(Element drawing, PackagePart owner, Element parent) {
    // A shape is stored twice, for new and for old versions of Office.
    drawing.select("*|Choice:has(*|p) ~ *|Fallback").remove();
    for (Element paragraph : drawing.select("*|p:not(:has(*|p))")) {
      parent.appendElement("p").text(textOf(paragraph));
    }
    for (Element reference : drawing.select("*|relIds")) {
      related(owner, reference.attr("r:dm")).ifPresent(diagram -> writeDiagram(diagram, parent));
    }
  }

  private static void writeDiagram(Element diagram, Element parent) {
    diagram.select("*|p").stream()
        .map(Drawings::textOf)
        .filter(text -> !text.isBlank())
        .forEach(text -> RichText.listItem(parent, 0, false).text(text));
  }

  /** A chart becomes its title and a table with a row for each series. */
  private static void writeChart(Element chart, Element parent) {
    chart.select("*|title *|p").forEach(title -> parent.appendElement("p").text(textOf(title)));
    List<Element> series = chart.select("*|ser");
    Map<String, String> categories = Map.of();
    Element table = parent;
    for (Element each : series) {
      Map<String, String> values = points(each.select("> *|val, > *|yVal"));
      Map<String, String> own = points(each.select("> *|cat, > *|xVal"));
      values.keySet().forEach(index -> own.putIfAbsent(index, ""));
      if (table.equals(parent) || !own.equals(categories)) {
        categories = own;
        table = parent.appendElement("table");
        Element header = table.appendElement("tr");
        header.appendElement("th");
        own.values().forEach(name -> header.appendElement("th").text(name));
      }
      Element row = table.appendElement("tr");
      row.appendElement("td").text(each.select("> *|tx *|v").text());
      categories
          .keySet()
          .forEach(index -> row.appendElement("td").text(values.getOrDefault(index, "")));
    }
  }

  private static Map<String, String> points(List<Element> lists) {
    Map<String, String> points = new LinkedHashMap<>();
    lists.forEach(
        list ->
            list.select("*|pt")
                .forEach(
                    point -> points.putIfAbsent(point.attr("idx"), point.select("*|v").text())));
    return points;
  }

  private static String textOf(Element paragraph) {
    return paragraph.select("*|t, *|br, *|r > *|tab").stream()
        .map(piece -> piece.childNodeSize() == 0 ? " " : piece.wholeText())
        .collect(joining());
  }

  /** A drawing whose part is damaged is no reason to lose the text around it. */
  private Optional<Element> related(PackagePart owner, String id) {
    try {
      PackageRelationship relationship = id.isEmpty() ? null : owner.getRelationship(id);
      Optional<PackagePart> part =
          relationship == null ? Optional.empty() : unread(owner, relationship);
      return part.isPresent() ? Optional.of(parse(part.get())) : Optional.empty();
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  /** Each part is read once, so that many references to one cannot multiply the text. */
  private Optional<PackagePart> unread(PackagePart owner, PackageRelationship relationship) {
    try {
      return Optional.of(owner.getRelatedPart(relationship))
          .filter(part -> partsRead.add(part.getPartName().getName()));
    } catch (InvalidFormatException | IllegalArgumentException missing) {
      return Optional.empty();
    }
  }

  private static Element parse(PackagePart part) throws IOException {
    try (InputStream xml = part.getInputStream()) {
      return Jsoup.parse(xml, null, "", Parser.xmlParser());
    }
  }
}
