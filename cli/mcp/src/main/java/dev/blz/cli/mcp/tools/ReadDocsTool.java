package dev.blz.cli.mcp.tools;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.blz.library.answer.Answer;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.catalog.Incompleteness;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.ReferenceResolver;
import dev.blz.library.citation.Retrieval;
import dev.blz.library.citation.Retriever;
import dev.blz.library.citation.Surroundings;
import dev.blz.library.markdown.MarkdownStructure;
import dev.blz.library.project.ProjectScope;
import dev.blz.library.store.Library;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The tool {@code read_docs}, which returns the exact lines of a citation, a URL or a heading. */
record ReadDocsTool(Library library, Catalog catalog, ToolLimits limits) {
  /** The room for the header, the URL and the notes. */
  private static final int FRAME_TOKENS = 120;

  record Arguments(
      @JsonAlias({"citation", "url", "heading"}) @Nullable String ref,
      @Nullable String source,
      boolean wholeSection,
      @Nullable Integer maxTokens) {}

  String run(Arguments args, ProjectScope scope) {
    String source = args.source() == null ? null : scope.aliasOf(args.source());
    Citation citation =
        new ReferenceResolver(library, scope)
            .resolve(ToolArguments.required(args.ref(), "ref"), source);
    int budget = limits.textTokensFor(args.maxTokens(), limits.maxTokens()) - FRAME_TOKENS;
    Surroundings surroundings = new Surroundings(0, 0, args.wholeSection(), null);
    Retrieval.Request read = new Retriever(library).getWholeBlocks(citation, surroundings, budget);
    List<String> notes = new ArrayList<>();
    catalog.incompleteness(read.source()).map(Incompleteness::warning).ifPresent(notes::add);
    String text =
        read.allRanges().stream()
            .map(Retrieval.Range::snippet)
            .collect(Collectors.joining("\n…\n"));
    String header =
        Answer.header(
            requireNonNullElse(read.title(), read.source()), read.citation(), read.version());
    String rest = read.warning() == null ? "" : closingFence(text) + "\n\nNote: " + cutNote(read);
    return new Answer(notes, header + "\n" + read.url() + "\n\n" + text + rest).markdown();
  }

  /** Only a code block that exceeds the whole budget is cut. */
  private static String closingFence(String text) {
    return new MarkdownStructure(text.lines().toList()).missingFence().map("\n"::concat).orElse("");
  }

  private static String cutNote(Retrieval.Request read) {
    String longLine =
        FindTool.endsWithinALine(read) ? FindTool.LONG_LINE_NOTE : "The text was cut at the limit.";
    return read.next() == null ? longLine : longLine + " The rest is " + read.next() + ".";
  }
}
