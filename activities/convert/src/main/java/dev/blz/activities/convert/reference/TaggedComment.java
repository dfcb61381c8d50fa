package dev.blz.activities.convert.reference;

import static java.util.regex.Matcher.quoteReplacement;

import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.library.markdown.CodeFence;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A doc comment in the style that Javadoc, JSDoc and KDoc share: a description, then block tags
 * such as {@code @param}.
 */
public record TaggedComment(String description, List<Tag> tags) {
  private static final Pattern MARGIN = Pattern.compile("^\\s*+(?:\\*++(?!\\w|\\*)|\\*|///) ?");
  private static final Pattern BLOCK_TAG = Pattern.compile("\\s*+@([a-zA-Z][\\w-]*+)(?:\\s++|$)");
  private static final Pattern INLINE_TAG =
      Pattern.compile("\\{@(\\w++)\\s*+((?:[^{}]++|\\{[^{}]*+})*+)}");
  private static final Pattern REFERENCE =
      Pattern.compile("(?s)([^\\s|(]*+(?:\\([^)]*+\\))?)[\\s|]*+(.*)");
  private static final Pattern NAMED =
      Pattern.compile("(?s)(?:\\{(.*?)}\\s++)?(\\[[^]]*+]|\\S++)\\s*+(?:- )?(.*)");
  private static final Pattern UNSHOWN =
      Pattern.compile(
          "author|version|serial\\w*|public|export|override|inheritDoc|packageDocumentation|module"
              + "|license|copyright|category|memberOf|memberof|static|function|name|group|suppress");
  private static final Map<String, String> LIST_LABELS =
      Map.of(
          "param", "Parameters",
          "arg", "Parameters",
          "typeParam", "Type parameters",
          "template", "Type parameters",
          "property", "Properties",
          "throws", "Throws",
          "exception", "Throws");

  /** A block tag, named without its {@code @}. */
  public record Tag(String name, String text) {}

  /** Parses a comment with its delimiters. What looks like a tag inside code is none. */
  public static TaggedComment parse(String comment) {
    String body =
        comment.startsWith("/**") ? comment.substring(3).replaceFirst("\\*+/$", "") : comment;
    List<Tag> parts = new ArrayList<>();
    String name = "";
    StringBuilder text = new StringBuilder();
    boolean inFence = false;
    boolean inPre = false;
    for (String written : body.lines().toList()) {
      String line = MARGIN.matcher(written).replaceFirst("").stripTrailing();
      Matcher tag = BLOCK_TAG.matcher(line);
      if (!inFence && !inPre && tag.lookingAt() && Character.isLowerCase(tag.group(1).charAt(0))) {
        parts.add(new Tag(name, text.toString()));
        name = tag.group(1);
        text.setLength(0);
        line = line.substring(tag.end());
      }
      inFence ^=
          line.stripLeading().startsWith("```") && line.lastIndexOf("```") == line.indexOf("```");
      inPre =
          line.contains("<pre")
              ? line.lastIndexOf("</pre") < line.lastIndexOf("<pre")
              : inPre && !line.contains("</pre");
      text.append(line).append('\n');
    }
    parts.add(new Tag(name, text.toString()));
    return new TaggedComment(
        parts.get(0).text().strip(), List.copyOf(parts.subList(1, parts.size())));
  }

  /** Whether the author has marked the item as no part of the API. */
  public boolean isHidden() {
    return tags.stream()
        .anyMatch(
            tag ->
                tag.name().matches("internal|private|hidden|hide|ignore")
                    || (tag.name().equals("suppress") && tag.text().isBlank()));
  }

  /** For a comment whose text is Markdown already. */
  public String toMarkdown(String language) {
    return toMarkdown(language, TaggedComment::inlineTagsToMarkdown);
  }

  /** {@code markup} converts the description and the text of each tag. */
  public String toMarkdown(String language, UnaryOperator<String> markup) {
    StringBuilder markdown = new StringBuilder(markup.apply(description));
    String openList = "";
    for (Tag tag : tags) {
      String list = LIST_LABELS.getOrDefault(tag.name(), "");
      Matcher named = NAMED.matcher(tag.text().strip());
      if (!list.isEmpty() && named.matches() && !isProse(tag)) {
        markdown.append(list.equals(openList) ? "" : "\n\n**" + list + ":**\n");
        String type = named.group(1) == null ? "" : " (`" + SafeText.line(named.group(1)) + "`)";
        String text = markup.apply(withoutHangingIndent(named.group(3))).replace("\n", "\n  ");
        markdown.append(
            "\n- `" + named.group(2) + "`" + type + (text.isEmpty() ? "" : ": " + text));
        openList = list;
      } else if (!UNSHOWN.matcher(tag.name()).matches()) {
        markdown.append("\n\n").append(paragraph(tag, language, markup));
        openList = "";
      }
    }
    return markdown.toString().strip();
  }

  /** JSDoc's {@code @throws} need not start with a type. */
  private static boolean isProse(Tag tag) {
    return tag.name().equals("throws")
        && !tag.text().matches("(?s)[\\w.]*(?:Exception|Error)\\b.*");
  }

  private static String paragraph(Tag tag, String language, UnaryOperator<String> markup) {
    String name = tag.name().equals("return") ? "returns" : tag.name();
    String label =
        "**"
            + name.substring(0, 1).toUpperCase(Locale.ROOT)
            + name.substring(1).replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    String text = tag.text().strip();
    if (name.equals("example") && !text.contains("```") && !text.isEmpty()) {
      List<String> code = tag.text().stripTrailing().lines().dropWhile(String::isBlank).toList();
      return label
          + ":**\n\n"
          + String.join("\n", CodeFence.enclose(language, Indentation.strip(code)));
    }
    if (name.equals("see") && text.matches("(?s)[\\w.]*+#\\w.*")) {
      text = "{@link " + text + "}";
    }
    String body =
        markup.apply(withoutHangingIndent(text.replaceFirst("^\\{(?!@)([^{}`]++)}", "`$1`")));
    if (name.matches("description|desc|remarks|summary")) {
      return body;
    }
    return label + (body.isEmpty() ? "**" : ":**" + (body.startsWith("```") ? "\n\n" : " ") + body);
  }

  private static String withoutHangingIndent(String text) {
    String[] parts = text.split("\n", 2);
    return parts.length < 2 ? text : parts[0] + "\n" + Indentation.strip(parts[1]);
  }

  /** Rewrites tags such as {@code @link} and {@code @code} that stand in braces. */
  public static String inlineTagsToMarkdown(String text) {
    return INLINE_TAG
        .matcher(text)
        .replaceAll(tag -> quoteReplacement(inlineTag(tag.group(1), tag.group(2).strip())));
  }

  /** The Markdown for one inline tag. */
  public static String inlineTag(String name, String content) {
    Matcher reference = REFERENCE.matcher(content);
    if (!name.matches("link\\w*|value") || !reference.matches()) {
      return name.equals("code") ? code(content) : content;
    }
    String target = reference.group(1);
    String label = SafeText.line(reference.group(2));
    if (target.contains("://")) {
      return label.isEmpty() ? target : "[" + label + "](" + target + ")";
    }
    return label.isEmpty() ? code(target.replaceFirst("^#", "").replace('#', '.')) : label;
  }

  private static String code(String text) {
    String line = SafeText.line(text);
    return line.isEmpty() ? "" : line.contains("`") ? "`` " + line + " ``" : "`" + line + "`";
  }
}
