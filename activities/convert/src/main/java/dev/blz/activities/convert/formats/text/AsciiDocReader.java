package dev.blz.activities.convert.formats.text;

import static java.util.Objects.requireNonNullElse;
import static java.util.regex.Matcher.quoteReplacement;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.DocumentLocation;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads AsciiDoc sections, ids, code blocks, links and attributes. Includes are not followed. */
public final class AsciiDocReader {
  private static final Pattern HEADING = Pattern.compile("(={1,6}|#{1,6}) ++(\\S.*)");
  private static final Pattern ID = Pattern.compile("\\[(?:\\[|#|id=[\"']?)([\\w:.-]++).*]");
  private static final Pattern STYLE =
      Pattern.compile("\\[([\\w%.=\"-]*+)(?:, *+([\\w+#-]*+))?[^\\[\\]]*+]");
  private static final Pattern ATTRIBUTE = Pattern.compile(":([\\w!-]++):(?: ++(.*))?");
  private static final Pattern REFERENCE = Pattern.compile("\\{([\\w-]++)}");
  private static final Pattern VERBATIM =
      Pattern.compile("-{4,}+|\\.{4,}+|\\+{4,}+|/{4,}+|```[\\w+#-]*+");
  private static final Pattern BLOCK_DELIMITER =
      Pattern.compile("={4,}+|\\*{4,}+|_{4,}+|--|\\+|\\|={3,}+");
  private static final Pattern LINK =
      Pattern.compile("(?<!\\S)(?:link:|xref:|(?=https?://))([^\\s\\[]++)\\[([^\\[\\]]++)]");
  private static final Set<String> ADMONITIONS =
      Set.of("NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION");

  private final DocumentBuilder document = new DocumentBuilder();
  private final Map<String, String> attributes = new HashMap<>();
  private final DocumentLocation location;
  private final Iterator<String> lines;
  private @Nullable String id;
  private String language = "";

  private AsciiDocReader(String text, DocumentLocation location) {
    this.location = location;
    this.lines = text.lines().map(String::stripTrailing).iterator();
  }

  public static Document read(String text, DocumentLocation location) {
    AsciiDocReader reader = new AsciiDocReader(text, location);
    while (reader.lines.hasNext()) {
      String line = reader.lines.next();
      if (!reader.readMetadata(line)) {
        reader.write(line);
      }
    }
    return reader.document.build();
  }

  /** Consumes a comment, or an attribute, id or style for later lines. Returns false otherwise. */
  private boolean readMetadata(String line) {
    Matcher attribute = ATTRIBUTE.matcher(line);
    Matcher target = ID.matcher(line);
    Matcher style = STYLE.matcher(line);
    if (attribute.matches()) {
      attributes.put(attribute.group(1), requireNonNullElse(attribute.group(2), ""));
    } else if (target.matches()) {
      id = target.group(1);
    } else if (style.matches() && ADMONITIONS.contains(style.group(1))) {
      document.paragraph("**" + style.group(1) + ":**");
    } else if (style.matches()) {
      language = requireNonNullElse(style.group(2), "");
    } else {
      return line.startsWith("//") && !line.startsWith("///");
    }
    return true;
  }

  private void write(String line) {
    Matcher heading = HEADING.matcher(line);
    if (heading.matches()) {
      document.heading(heading.group(1).length(), inline(heading.group(2)), id);
    } else if (VERBATIM.matcher(line).matches()) {
      verbatim(line);
    } else if (BLOCK_DELIMITER.matcher(line).matches() || line.isEmpty()) {
      document.blank();
      return;
    } else if (line.matches("\\.[^\\s.].*")) {
      document.paragraph("**" + inline(line.substring(1)) + "**");
      return;
    } else {
      document.text(inline(line));
    }
    id = null;
    language = "";
  }

  private void verbatim(String opening) {
    boolean fence = opening.startsWith("```");
    String closing = fence ? "```" : opening;
    StringBuilder code = new StringBuilder();
    while (lines.hasNext()) {
      String line = lines.next();
      if (line.equals(closing)) {
        break;
      }
      code.append(line).append('\n');
    }
    if (!opening.startsWith("/")) {
      document.code(fence ? opening.substring(3) : language, code.toString());
    }
  }

  private String inline(String text) {
    Matcher references = REFERENCE.matcher(text);
    String expanded =
        references.replaceAll(
            name -> quoteReplacement(attributes.getOrDefault(name.group(1), name.group())));
    return LINK.matcher(expanded)
        .replaceAll(link -> quoteReplacement(location.markdownLink(link.group(2), link.group(1))));
  }
}
