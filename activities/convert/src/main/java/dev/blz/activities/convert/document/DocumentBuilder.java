package dev.blz.activities.convert.document;

import dev.blz.library.markdown.AtxHeading;
import dev.blz.library.markdown.CodeFence;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import dev.blz.library.markdown.Slugs;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.PageMetadata;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds a document. Prose is escaped, so that it never reads as a heading or as code. */
public final class DocumentBuilder {

  private static final Pattern BLOCK_START =
      Pattern.compile("^( {0,3})(#{1,6}(?:\\s|$)|```|~~~|<[!?/a-zA-Z]|=++\\s*+$|-++\\s*+$)");

  private final List<String> lines = new ArrayList<>();
  private final List<Anchor> anchors = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Slugs slugs = new Slugs();
  private @Nullable String title;

  /** Adds a heading whose anchor is its slug. The first heading of level 1 is the title. */
  public void heading(int level, String text) {
    heading(level, text, null);
  }

  public void heading(int level, String text, @Nullable String id) {
    String words = SafeText.line(text);
    if (words.isEmpty()) {
      return;
    }
    if (level == 1 && title == null) {
      title = words.replace("`", "");
    }
    blank();
    anchor(id == null ? slugs.next(words) : id, Anchor.Kind.HEADING);
    lines.add(AtxHeading.line(level, words));
    blank();
  }

  /** Adds an anchor that points at the next line. */
  public void anchor(String id, Anchor.Kind kind) {
    if (!id.isBlank()) {
      anchors.add(new Anchor(lines.size() + 1, SafeText.line(id), kind));
    }
  }

  /** Adds one line of prose. */
  public void text(String line) {
    String safe = SafeText.of(line).replace('\n', ' ').stripTrailing();
    if (safe.isEmpty()) {
      blank();
    } else {
      lines.add(BLOCK_START.matcher(safe).replaceFirst("$1\\\\$2"));
    }
  }

  public void paragraph(String text) {
    blank();
    SafeText.of(text).lines().forEach(this::text);
    blank();
  }

  /** Adds Markdown without escaping it. Its fences must be closed. */
  public void markdown(String markdown) {
    blank();
    SafeText.of(markdown).lines().forEach(lines::add);
    blank();
  }

  /** Adds another document as a section, with its headings moved below that section's. */
  public void embed(String name, String markdown) {
    heading(2, name, name);
    List<String> body = markdown.lines().toList();
    MarkdownStructure structure = new MarkdownStructure(body);
    for (int at = 0; at < body.size(); at++) {
      Optional<AtxHeading> own =
          structure.kind(at) == LineKind.HEADING
              ? AtxHeading.parse(body.get(at))
              : Optional.empty();
      if (own.isPresent()) {
        heading(own.get().level() + 2, own.get().text());
      } else if (!body.get(at).isEmpty() || structure.kind(at) == LineKind.CODE) {
        lines.add(body.get(at));
      } else {
        blank();
      }
    }
  }

  public void code(String language, String code) {
    List<String> body =
        SafeText.of(code).stripTrailing().lines().dropWhile(String::isBlank).toList();
    if (body.isEmpty()) {
      return;
    }
    blank();
    lines.addAll(CodeFence.enclose(language.replaceAll("[^\\w+#.-]", ""), body));
    blank();
  }

  public void blank() {
    if (!lines.isEmpty() && !lines.get(lines.size() - 1).isEmpty()) {
      lines.add("");
    }
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public Document build() {
    String markdown = String.join("\n", lines).stripTrailing();
    long count = markdown.lines().count();
    List<Anchor> placed = anchors.stream().filter(anchor -> anchor.line() <= count).toList();
    return new Document(
        title, markdown, placed, PageMetadata.NONE, List.of(), List.copyOf(warnings));
  }
}
