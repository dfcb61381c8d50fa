package dev.blz.cli.commands.search;

import static java.util.Objects.requireNonNullElse;

import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.read.ContextOptions;
import dev.blz.cli.commands.read.PagingOptions;
import dev.blz.cli.services.FlagRanges;
import dev.blz.library.query.Levels;
import dev.blz.library.query.Reach;
import dev.blz.library.search.SearchRequest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what a query looks for, and how much of each hit it returns. */
final class QueryOptions {
  private static final int BUDGET_CANDIDATES = 50;
  private static final int ALL_HITS = 10_000;

  @Option(
      names = {"-s", "--source", "--sources", "--alias"},
      split = ",",
      paramLabel = "ALIAS",
      description =
          "Search only these sources. Inside a project, a package's name is its version there.")
  List<String> sources = new ArrayList<>();

  @Option(
      names = "--path",
      split = ",",
      paramLabel = "PATH",
      description = "Search only the pages at or below these paths, such as /docs/api.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--all-sources",
      description = "Inside a project, search the whole library and not only its versions.")
  private boolean allSources;

  @Option(
      names = {"-n", "--limit"},
      paramLabel = "N",
      description = "Show N hits (default: 10).")
  @Nullable Integer limit;

  @Option(names = "--all", description = "Show up to 10,000 hits.")
  private boolean all;

  @Option(
      names = "--top",
      paramLabel = "PERCENT",
      description = "Keep only this share of the hits.")
  private int top = 100;

  @Option(names = "--index-only", description = "Search the llms.txt entries, not the text.")
  private boolean indexOnly;

  @Option(names = "--headings-only", description = "Search titles and headings, not the text.")
  private boolean headingsOnly;

  @Option(
      names = {"-H", "--heading-level"},
      paramLabel = "LEVELS",
      description = "Only sections of these levels, as in 2, <=2 or 1-3. A page's title is 1.")
  private @Nullable String levels;

  @Option(
      names = "--related",
      description = "Name each hit's parent, neighbouring and child sections.")
  private boolean related;

  @Option(
      names = "--max-tokens",
      paramLabel = "N",
      description = "Give one answer: the best sentences and code blocks, within N tokens.")
  @Nullable Integer maxTokens;

  @Option(
      names = "--max-chars",
      paramLabel = "N",
      description =
          "Cut each snippet at this length, from 50 to 1000 (default: about 200, in whole sentences).")
  private @Nullable Integer maxChars;

  @Option(names = "--snippet-lines", hidden = true)
  private @Nullable Integer snippetLines;

  @Option(names = "--lexical", description = "Rank by words alone.")
  private boolean lexical;

  @Mixin ContextOptions context;

  /** Whether the budget is all that shapes the result. Other flags ask for a list of hits. */
  boolean asksForAnswer(PagingOptions.Position position) {
    return maxTokens != null
        && position.limit() == null
        && position.page() == 1
        && !(all || top < 100 || indexOnly || related || context.get().addsLines());
  }

  SearchRequest request(PagingOptions.Position position, Invocation invocation) {
    SearchRequest request = new SearchRequest(position.text(), invocation.settings());
    request.folder = allSources ? null : invocation.workingDirectory();
    request.sources = position.sources();
    request.paths = paths;
    request.page = position.page();
    int defaultLimit = all ? ALL_HITS : maxTokens != null ? BUDGET_CANDIDATES : request.limit;
    request.limit = requireNonNullElse(position.limit(), defaultLimit);
    request.topPercent = FlagRanges.within("--top", top, 1, 100);
    request.reach = indexOnly ? Reach.INDEX : headingsOnly ? Reach.HEADINGS : Reach.EVERYTHING;
    request.levels = levels == null ? Levels.ALL : Levels.parse(levels);
    request.related = related;
    request.lexical = lexical;
    request.maxTokens = maxTokens == null ? null : FlagRanges.atLeast("--max-tokens", maxTokens, 1);
    request.maxChars = requireNonNullElse(maxChars, request.maxChars);
    request.strictMaxChars = maxChars != null;
    if (snippetLines != null) {
      request.snippetLines = FlagRanges.within("--snippet-lines", snippetLines, 1, 10);
    }
    request.surroundings = context.get();
    return request;
  }
}
