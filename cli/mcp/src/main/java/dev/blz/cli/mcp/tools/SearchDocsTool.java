package dev.blz.cli.mcp.tools;

import static dev.blz.library.error.NextStep.Action.ADD_SOURCE;

import dev.blz.library.answer.Answer;
import dev.blz.library.search.SearchRequest;
import dev.blz.library.search.Searcher;
import dev.blz.library.settings.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tool {@code search_docs}, which answers a question in Markdown. */
record SearchDocsTool(Searcher searcher, ToolLimits limits) {
  record Arguments(@Nullable String query, List<String> source, @Nullable Integer maxTokens) {}

  String run(Arguments args, Settings settings) {
    SearchRequest request =
        new SearchRequest(ToolArguments.required(args.query(), "query"), settings);
    request.sources = ToolArguments.aliases(args.source());
    Answer answer =
        searcher.answer(request, limits.textTokensFor(args.maxTokens(), Answer.DEFAULT_TOKENS));
    List<String> notes =
        answer.notes().stream()
            .map(note -> ToolHints.reword(note, List.of(ADD_SOURCE.step())))
            .toList();
    return new Answer(notes, answer.passages()).markdown();
  }
}
