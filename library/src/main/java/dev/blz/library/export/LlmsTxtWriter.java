package dev.blz.library.export;

import static dev.blz.library.text.ControlCharacters.oneLine;
import static java.util.Objects.requireNonNullElse;

import dev.blz.library.assembly.PageText;
import dev.blz.library.markdown.AtxHeading;
import dev.blz.library.markdown.InlineMarkdown;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.page.Page;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.store.Revision;
import dev.blz.library.store.Source;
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
    SourceFacts facts = source.facts();
    String title = requireNonNullElse(index.title(), facts.name());
    String ownSummary = requireNonNullElse(facts.summary(), "Documentation from " + facts.url());
    String summary = requireNonNullElse(index.summary(), ownSummary);
    List<String> lines =
        new ArrayList<>(List.of("# " + oneLine(title), "", "> " + oneLine(summary)));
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
      lines.addAll(List.of("", AtxHeading.line(depth + 2, oneLine(group.get(depth)))));
    }
    lines.add("");
  }

  private static String link(IndexEntry entry) {
    String title = oneLine(entry.title()).replaceAll("[\\[\\]\\\\]", "\\\\$0");
    String url = oneLine(entry.url()).replace(" ", "%20").replace("(", "%28").replace(")", "%29");
    String description = oneLine(requireNonNullElse(entry.description(), ""));
    return "- [" + title + "](" + url + ")" + (description.isEmpty() ? "" : ": " + description);
  }

  private static List<IndexEntry> entriesOf(Revision revision) {
    List<IndexEntry> entries = new ArrayList<>();
    for (int at = 0; at < revision.pages().size(); at++) {
      Page page = revision.page(at);
      String declared = page.metadata().description();
      String description = declared != null ? declared : firstSentence(revision.text(at));
      entries.add(
          new IndexEntry(revision.pages().get(at).title(), page.url(), description, List.of()));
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
    if (sentence.length() <= MAX_DESCRIPTION_LENGTH) {
      return sentence;
    }
    int lastSpace = sentence.lastIndexOf(' ', MAX_DESCRIPTION_LENGTH);
    return sentence.substring(0, Math.max(MAX_DESCRIPTION_LENGTH / 2, lastSpace)) + "…";
  }
}
