package dev.blz.library.export;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.assembly.PageText;
import dev.blz.library.markdown.InlineMarkdown;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.page.Page;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.store.Revision;
import dev.blz.library.store.Source;
import dev.blz.library.text.ControlCharacters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a source's index as an {@code llms.txt}, and makes one from the pages if it has none. */
public final class LlmsTxtWriter {
  private static final int MAX_DESCRIPTION_LENGTH = 160;
  private static final String DEFAULT_GROUP = "Docs";

  private LlmsTxtWriter() {}

  public static List<String> lines(Source source) {
    SiteIndex index =
        source.index().orElseGet(() -> new SiteIndex("", null, null, entriesOf(source.content())));
    List<String> lines =
        new ArrayList<>(
            List.of(
                "# "
                    + ControlCharacters.oneLine(
                        requireNonNullElse(index.title(), source.facts().name()))));
    String summary =
        requireNonNullElse(
            index.summary(),
            requireNonNullElse(
                source.facts().summary(), "Documentation from " + source.facts().url()));
    lines.addAll(List.of("", "> " + ControlCharacters.oneLine(summary)));
    List<String> currentGroup = List.of();
    for (IndexEntry entry : index.entries()) {
      List<String> group = entry.group().isEmpty() ? List.of(DEFAULT_GROUP) : entry.group();
      if (!group.equals(currentGroup)) {
        addHeadings(currentGroup, group, lines);
        currentGroup = group;
      }
      lines.add(link(entry));
    }
    return lines;
  }

  private static void addHeadings(
      List<String> currentGroup, List<String> group, List<String> lines) {
    int shared = 0;
    while (shared < Math.min(currentGroup.size(), group.size() - 1)
        && currentGroup.get(shared).equals(group.get(shared))) {
      shared++;
    }
    for (int depth = shared; depth < group.size(); depth++) {
      lines.addAll(
          List.of(
              "",
              "#".repeat(Math.min(6, depth + 2))
                  + " "
                  + ControlCharacters.oneLine(group.get(depth))));
    }
    lines.add("");
  }

  private static String link(IndexEntry entry) {
    String title = ControlCharacters.oneLine(entry.title()).replaceAll("[\\[\\]\\\\]", "\\\\$0");
    String url =
        ControlCharacters.oneLine(entry.url())
            .replace(" ", "%20")
            .replace("(", "%28")
            .replace(")", "%29");
    String description = ControlCharacters.oneLine(requireNonNullElse(entry.description(), ""));
    return "- [" + title + "](" + url + ")" + (description.isEmpty() ? "" : ": " + description);
  }

  private static List<IndexEntry> entriesOf(Revision revision) {
    List<IndexEntry> entries = new ArrayList<>();
    for (int at = 0; at < revision.pages().size(); at++) {
      Page page = revision.page(at);
      String description = page.metadata().description();
      entries.add(
          new IndexEntry(
              revision.pages().get(at).title(),
              page.url(),
              description != null ? description : firstSentence(revision.text(at)),
              List.of()));
    }
    return entries;
  }

  private static String firstSentence(PageText text) {
    String paragraph =
        IntStream.rangeClosed(1, text.lines().size())
            .dropWhile(
                line ->
                    text.kind(line) != LineKind.TEXT
                        || !Character.isLetter(text.line(line).charAt(0)))
            .takeWhile(line -> text.kind(line) == LineKind.TEXT)
            .limit(5)
            .mapToObj(line -> InlineMarkdown.of(text.line(line)).text())
            .collect(Collectors.joining(" "));
    int stop = paragraph.indexOf(". ");
    String sentence = stop < 0 ? paragraph : paragraph.substring(0, stop + 1);
    return sentence.length() <= MAX_DESCRIPTION_LENGTH
        ? sentence
        : sentence.substring(
                0,
                Math.max(
                    MAX_DESCRIPTION_LENGTH / 2, sentence.lastIndexOf(' ', MAX_DESCRIPTION_LENGTH)))
            + "…";
  }
}
