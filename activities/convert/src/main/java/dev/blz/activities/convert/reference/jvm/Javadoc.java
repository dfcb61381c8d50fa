package dev.blz.activities.convert.reference.jvm;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.formats.richtext.RichText;
import dev.blz.activities.convert.reference.TaggedComment;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Entities;

/** Converts a Javadoc comment, whose text is HTML with inline tags, to Markdown. */
final class Javadoc {
  private static final Pattern INLINE_TAG = Pattern.compile("\\{@(\\w++)");
  private static final Pattern NEEDS_HTML = Pattern.compile("[<&]|\\{@snippet");
  private static final DocumentLocation NO_LOCATION = new DocumentLocation("", false);

  private Javadoc() {}

  static String toMarkdown(TaggedComment comment) {
    return comment.toMarkdown("java", Javadoc::markup);
  }

  private static String markup(String text) {
    if (!NEEDS_HTML.matcher(text).find()) {
      return TaggedComment.inlineTagsToMarkdown(
          text.lines().map(String::strip).collect(joining(" ")).strip());
    }
    RichText document = new RichText(NO_LOCATION);
    document.body().html(toHtml(text));
    document.body().select("pre").attr("data-language", "java");
    // A relative link leads into the built site, which a sources jar does not hold.
    document.body().select("a:not([href^=http]), img:not([src^=http])").unwrap();
    return document.build().markdown();
  }

  private static String toHtml(String text) {
    StringBuilder html = new StringBuilder();
    Matcher tag = INLINE_TAG.matcher(text);
    int written = 0;
    while (written < text.length() && tag.find(written)) {
      int end = closingBrace(text, tag.end());
      String content = text.substring(tag.end(), end);
      html.append(text, written, tag.start()).append(element(tag.group(1), content));
      written = Math.min(text.length(), end + 1);
    }
    return html.append(text, written, text.length()).toString();
  }

  private static String element(String name, String content) {
    String code =
        content.startsWith("\n") ? Indentation.strip(content.substring(1)) : content.strip();
    return switch (name) {
      case "code" -> "<code>" + Entities.escape(code) + "</code>";
      case "literal" -> Entities.escape(code);
      case "snippet" ->
          "<pre>"
              + Entities.escape(Indentation.strip(content.replaceFirst("^[^\\n]*\\n", "")))
              + "</pre>";
      case "return" -> "Returns " + toHtml(code) + ".";
      default -> {
        String markdown = TaggedComment.inlineTag(name, code);
        yield markdown.matches("`[^`]*`")
            ? element("code", markdown.replace("`", ""))
            : toHtml(markdown);
      }
    };
  }

  private static int closingBrace(String text, int from) {
    int depth = 1;
    for (int at = from; at < text.length(); at++) {
      depth += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return text.length();
  }
}
