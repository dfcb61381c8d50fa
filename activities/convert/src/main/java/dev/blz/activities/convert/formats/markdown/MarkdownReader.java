package dev.blz.activities.convert.formats.markdown;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.library.page.Anchor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads Markdown and MDX. */
public final class MarkdownReader {
  private MarkdownReader() {}

  /** Reads a page of a larger source. The front matter's title and description open it. */
  public static Document read(String text, DocumentLocation location) {
    FrontMatter front = FrontMatter.of(text);
    MarkdownRewriter rewriter = new MarkdownRewriter(text.substring(front.end()), location, 0);
    String body = rewriter.rewrite().replaceFirst("\\A\\s*\\n", "").stripTrailing();
    MarkdownOutline outline = new MarkdownOutline(body, 0);
    String title = outline.hasTitleHeading() ? outline.title() : titleOf(front, outline);
    List<Anchor> anchors = outline.anchors();
    if (!outline.hasTitleHeading() && front.title() != null) {
      String opening = opening(front.title(), front.metadata().description(), body) + "\n\n";
      int shift = (int) opening.lines().count();
      anchors = anchors.stream().map(a -> new Anchor(a.line() + shift, a.id(), a.kind())).toList();
      body = (opening + body).stripTrailing();
    }
    return new Document(title, body, anchors, front.metadata(), rewriter.links(), List.of());
  }

  /** Reads a file and keeps its lines unchanged, except for the final line end. */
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
