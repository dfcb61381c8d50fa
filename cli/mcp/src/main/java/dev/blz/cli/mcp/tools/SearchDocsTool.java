package dev.blz.cli.mcp.tools;

import dev.blz.library.answer.Answer;
import dev.blz.library.search.SearchRequest;
import dev.blz.library.search.Searcher;
import dev.blz.library.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tool {@code search_docs}, which answers a question in Markdown. */
record SearchDocsTool(Searcher searcher, ToolLimits limits) {
  record Arguments(@Nullable String query, List<String> source, @Nullable Integer maxTokens) {}

  String run(Arguments args, Settings settings, Path folder) {
    SearchRequest request =
        new SearchRequest(ToolArguments.required(args.query(), "query"), settings);
    request.folder = folder;
    request.sources = ToolArguments.aliases(args.source());
    Answer answer =
        searcher.answer(request, limits.textTokensFor(args.maxTokens(), Answer.DEFAULT_TOKENS));
    List<String> notes =
        answer.notes().stream()
            .map(note -> ToolHints.reword(note, ToolHints.IN_SEARCH_NOTES))
            .toList();
    return new Answer(notes, answer.passages()).markdown();
  }
}
