package dev.blz.activities.convert.formats.office;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.MonospacedFonts;
import dev.blz.activities.convert.formats.richtext.RichText;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.poi.ooxml.POIXMLException;
import org.apache.poi.sl.usermodel.Notes;
import org.apache.poi.sl.usermodel.Placeholder;
import org.apache.poi.sl.usermodel.Shape;
import org.apache.poi.sl.usermodel.ShapeContainer;
import org.apache.poi.sl.usermodel.Slide;
import org.apache.poi.sl.usermodel.SlideShow;
import org.apache.poi.sl.usermodel.TableShape;
import org.apache.poi.sl.usermodel.TextParagraph;
import org.apache.poi.sl.usermodel.TextShape;
import org.apache.poi.xslf.usermodel.XSLFGraphicFrame;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Reads a PowerPoint file, with a section for each slide and the speaker's notes below it. */
final class SlidesReader {
  private static final Set<Placeholder> NOT_CONTENT =
      Set.of(
          Placeholder.TITLE,
          Placeholder.CENTERED_TITLE,
          Placeholder.SLIDE_NUMBER,
          Placeholder.FOOTER,
          Placeholder.HEADER,
          Placeholder.DATETIME);

  private final Drawings drawings = new Drawings();

  private SlidesReader() {}

  static void read(SlideShow<?, ?> show, RichText document) {
    SlidesReader reader = new SlidesReader();
    int number = 0;
    for (Slide<?, ?> slide : show.getSlides()) {
      Element section = section(document, ++number, requireNonNullElse(slide.getTitle(), ""));
      reader.shapes(slide, section, requireNonNullElse(slide.getTitle(), ""));
      Notes<?, ?> notes = slide.getNotes();
      Element spoken = new Element("div");
      if (notes != null) {
        reader.shapes(notes, spoken, "");
      }
      addNotes(spoken, section);
    }
  }

  /** Starts a slide of any presentation. The first one's title is that of the file. */
  static Element section(RichText document, int number, String title) {
    document.title(number == 1 ? title : null);
    RichText.heading(document.body(), 2)
        .id("slide=" + number)
        .text(title.isBlank() ? "Slide " + number : title.replace('\u000B', ' '));
    return document.body().appendElement("div");
  }

  static void addNotes(Element notes, Element section) {
    if (notes.hasText()) {
      RichText.admonition(section, "notes").appendChild(notes);
    }
  }

  private void shapes(ShapeContainer<?, ?> container, Element parent, String title) {
    for (Shape<?, ?> shape : container.getShapes()) {
      if (shape instanceof TableShape<?, ?> table) {
        table(table, parent.appendElement("table"));
      } else if (shape instanceof XSLFGraphicFrame frame) {
        drawings.write(
            frame.getXmlObject().xmlText(),
            frame.getSheet().getPackagePart(),
            parent.appendElement("div"));
      } else if (shape instanceof ShapeContainer<?, ?> group) {
        shapes(group, parent, title);
      } else if (shape instanceof TextShape<?, ?> text && isContent(text, title)) {
        paragraphs(text, parent.appendElement("div"));
      }
    }
  }

  private static boolean isContent(TextShape<?, ?> shape, String title) {
    Placeholder role = shape.getPlaceholder();
    boolean isTitle = role == Placeholder.TITLE || role == Placeholder.CENTERED_TITLE;
    return !title.equals(shape.getText())
        && (role == null || isTitle || !NOT_CONTENT.contains(role));
  }

  private static void paragraphs(TextShape<?, ?> shape, Element parent) {
    for (TextParagraph<?, ?, ?> paragraph : shape.getTextParagraphs()) {
      List<TextRun> runs =
          paragraph.getTextRuns().stream()
              .map(
                  run ->
                      new TextRun(
                          requireNonNullElse(run.getRawText(), ""),
                          false,
                          false,
                          MonospacedFonts.includes(inherited(run::getFontFamily)),
                          run.getHyperlink() == null ? null : run.getHyperlink().getAddress()))
              .toList();
      TextParagraph.BulletStyle bullet = inherited(paragraph::getBulletStyle);
      if (bullet == null && runs.stream().allMatch(run -> run.code() || run.text().isBlank())) {
        RichText.codeLine(
            parent,
            runs.stream()
                .map(TextRun::text)
                .collect(joining())
                .replace('\u000B', '\n')
                .stripTrailing());
      } else {
        Element holder =
            bullet == null
                ? parent.appendElement("p")
                : RichText.listItem(
                    parent, paragraph.getIndentLevel(), bullet.getAutoNumberingScheme() != null);
        runs.forEach(run -> run.appendTo(holder));
      }
    }
  }

  /** A slide takes its styles from its layout, which some programs leave out of the file. */
  private static <T> @Nullable T inherited(Supplier<T> style) {
    try {
      return style.get();
    } catch (POIXMLException | IllegalArgumentException noLayout) {
      return null;
    }
  }

  private static void table(TableShape<?, ?> table, Element element) {
    for (int row = 0; row < table.getNumberOfRows(); row++) {
      Element line = element.appendElement("tr");
      for (int column = 0; column < table.getNumberOfColumns(); column++) {
        TextShape<?, ?> cell = table.getCell(row, column);
        line.appendElement(row == 0 ? "th" : "td")
            .text(cell == null ? "" : cell.getText().replaceAll("[\\r\\x0B]", " "));
      }
    }
  }
}
