package dev.blz.activities.convert.reference;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.library.markdown.AtxHeading;
import dev.blz.library.markdown.MarkdownStructure;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageMetadata;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a module as Markdown, with a section for each item: its signature, then its doc. */
record ApiPageWriter(String language, UnaryOperator<String> urls) {
  private static final int MAX_MEMBERS_ON_SHARED_PAGE = 8;
  private static final int MAX_NAMES = 3;
  private static final int MAX_SIGNATURE_CHARS = 4_000;

  private static final Pattern EMBEDDED_IMAGE = Pattern.compile("!\\[[^]]*+]\\(data:[^)]*+\\)");

  List<Page> write(ApiModule module) {
    String path = module.name().replace("::", "/").replace(' ', '-');
    List<ApiItem> shared = new ArrayList<>();
    List<Page> pages = new ArrayList<>();
    for (List<ApiItem> group : byName(module.items())) {
      if (group.stream().mapToLong(item -> sectionsOf(item).size()).sum()
          <= MAX_MEMBERS_ON_SHARED_PAGE) {
        shared.addAll(group);
      } else {
        pages.add(page(path + "/" + simpleName(group.get(0)), module.name(), "", group));
      }
    }
    if (!shared.isEmpty() || !module.doc().isEmpty()) {
      pages.add(0, page(path, module.name(), module.doc(), shared));
    }
    return pages;
  }

  private Page page(String path, String title, String doc, List<ApiItem> items) {
    DocumentBuilder page = new DocumentBuilder();
    page.heading(1, "`" + title + "`");
    writeDoc(page, doc, 1);
    writeItems(page, items, "", 2);
    Document document = page.build();
    return new Page(
        urls.apply(path),
        SafeText.line(title),
        document.markdown(),
        document.anchors(),
        PageMetadata.NONE);
  }

  /** Overloads, and a type and a value of one name, share a section. */
  private void writeItems(DocumentBuilder page, List<ApiItem> items, String owner, int level) {
    for (List<ApiItem> group : byName(items)) {
      ApiItem first = group.get(0);
      String heading =
          first.names().stream()
              .limit(MAX_NAMES)
              .map(name -> "`" + (owner + name).replace("`", "") + "`")
              .collect(joining(", "));
      page.heading(level, heading, owner + simpleName(first));
      for (int start = 0, end; start < group.size(); start = end) {
        String doc = group.get(start).doc();
        end = start + 1;
        while (end < group.size()
            && (group.get(end).doc().isEmpty() || group.get(end).doc().equals(doc))) {
          end++;
        }
        page.code(
            language,
            group.subList(start, end).stream().map(this::code).distinct().collect(joining("\n")));
        writeDoc(page, doc, level);
      }
      List<ApiItem> members = group.stream().flatMap(item -> sectionsOf(item).stream()).toList();
      writeItems(page, members, owner + simpleName(first) + separator(), level + 1);
    }
  }

  /** The signature, with the fields that have no section of their own. */
  private String code(ApiItem item) {
    String signature = item.signature();
    if (signature.length() > MAX_SIGNATURE_CHARS) {
      signature =
          signature.substring(0, signature.offsetByCodePoints(MAX_SIGNATURE_CHARS, -1)) + " …";
    }
    List<String> fields =
        item.members().stream()
            .filter(ApiPageWriter::isBareField)
            .flatMap(field -> field.signature().lines())
            .toList();
    if (fields.isEmpty()) {
      return signature;
    }
    List<String> body = new ArrayList<>(fields);
    if (item.members().stream().anyMatch(member -> member.isField() && !isBareField(member))) {
      body.add("…");
    }
    String indented = String.join("\n", Indentation.add("    ", body));
    return signature + (language.equals("python") ? ":\n" + indented : " {\n" + indented + "\n}");
  }

  /** Moves the doc's own headings below the item's, and closes a code block that it leaves open. */
  private static void writeDoc(DocumentBuilder page, String doc, int level) {
    List<String> lines = EMBEDDED_IMAGE.matcher(SafeText.of(doc)).replaceAll("").lines().toList();
    MarkdownStructure structure = MarkdownStructure.asWritten(lines);
    int highest =
        structure.headings().stream()
            .mapToInt(MarkdownStructure.HeadingLine::level)
            .min()
            .orElse(1);
    int written = 0;
    for (MarkdownStructure.HeadingLine heading : structure.headings()) {
      page.markdown(String.join("\n", lines.subList(written, heading.index())).strip());
      page.heading(level + 1 + heading.level() - highest, heading.markdown());
      boolean underlined = AtxHeading.parse(lines.get(heading.index())).isEmpty();
      written = Math.min(lines.size(), heading.index() + (underlined ? 2 : 1));
    }
    String rest = String.join("\n", lines.subList(written, lines.size())).strip();
    page.markdown(rest + structure.missingFence().map("\n"::concat).orElse(""));
  }

  private static List<ApiItem> sectionsOf(ApiItem item) {
    return item.members().stream().filter(member -> !isBareField(member)).toList();
  }

  private static boolean isBareField(ApiItem member) {
    return member.isField() && member.doc().isEmpty() && member.members().isEmpty();
  }

  private static Collection<List<ApiItem>> byName(List<ApiItem> items) {
    return items.stream()
        .collect(groupingBy(ApiItem::name, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static String simpleName(ApiItem item) {
    String name = item.name();
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf(':')) + 1);
  }

  private String separator() {
    return language.equals("rust") ? "::" : ".";
  }
}
