package dev.blz.activities.convert.markup;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.library.page.Anchor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads Markdown and MDX. */
public final class MarkdownReader {
  private MarkdownReader() {}

  /** As a page among others. The title and description of its front matter become its opening. */
  public static Document read(String text, DocumentLocation address) {
    FrontMatter front = FrontMatter.of(text);
    MarkdownRewriter rewriter = new MarkdownRewriter(text.substring(front.end()), address);
    String body = rewriter.rewrite().replaceFirst("\\A\\s*\\n", "").stripTrailing();
    MarkdownOutline outline = new MarkdownOutline(body, 0);
    if (outline.hasTitleHeading() || front.title() == null) {
      String title = outline.hasTitleHeading() ? outline.title() : titleOf(front, outline);
      return new Document(
          title, body, outline.anchors(), front.metadata(), rewriter.links(), List.of());
    }
    String opening = opening(front.title(), front.metadata().description(), body) + "\n\n";
    int shift = (int) opening.lines().count();
    List<Anchor> anchors =
        outline.anchors().stream()
            .map(a -> new Anchor(a.line() + shift, a.id(), a.kind()))
            .toList();
    return new Document(
        front.title(),
        (opening + body).stripTrailing(),
        anchors,
        front.metadata(),
        rewriter.links(),
        List.of());
  }

  /** With its own lines, all but the last line end. */
  public static Document readVerbatim(String text) {
    FrontMatter front = FrontMatter.of(text);
    MarkdownOutline outline = new MarkdownOutline(text, front.end());
    String lines = text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
    return new Document(
        titleOf(front, outline), lines, outline.anchors(), front.metadata(), List.of(), List.of());
  }

  private static @Nullable String titleOf(FrontMatter front, MarkdownOutline outline) {
    return front.title() != null ? front.title() : outline.title();
  }

  private static String opening(String title, @Nullable String description, String body) {
    DocumentBuilder opening = new DocumentBuilder();
    opening.heading(1, title);
    if (description != null && !body.contains(description)) {
      opening.paragraph(description);
    }
    return opening.build().markdown();
  }
}
