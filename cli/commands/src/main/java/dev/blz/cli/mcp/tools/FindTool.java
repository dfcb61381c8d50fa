package dev.blz.cli.mcp.tools;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.Retrieval;
import dev.blz.library.citation.Retriever;
import dev.blz.library.citation.Surroundings;
import dev.blz.library.disk.Json;
import dev.blz.library.outline.Outline;
import dev.blz.library.outline.Outliner;
import dev.blz.library.query.Levels;
import dev.blz.library.query.Reach;
import dev.blz.library.search.SearchRequest;
import dev.blz.library.search.SearchResult;
import dev.blz.library.search.Searcher;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tool {@code find}: search, get and toc. */
final class FindTool {
  private static final int MOST_RESULTS = 1000;
  private static final int MOST_CONTEXT = 50;
  private static final int FEWEST_TOKENS_A_CITATION = 100;

  // The concise format leaves out fields that repeat others, or are the same for a whole source.
  private static final List<String> SEARCH_DETAILS =
      List.of(
          "total_hits",
          "total_pages",
          "total_lines_searched",
          "execution_time_ms",
          "totalLinesSearched");
  private static final List<String> HIT_DETAILS =
      List.of(
          "source",
          "file",
          "revision",
          "sourceUrl",
          "fetchedAt",
          "checksum",
          "scorePercentage",
          "level",
          "anchor");
  private static final List<String> HEADING_DETAILS =
      List.of(
          "alias",
          "source",
          "rawHeadingPath",
          "headingPathNormalized",
          "headingLevel",
          "anchor",
          "url");

  enum Action {
    SEARCH,
    GET,
    TOC
  }

  enum ContextMode {
    NONE,
    SYMMETRIC,
    ALL
  }

  enum Detail {
    CONCISE,
    DETAILED
  }

  /** Two of BLZ's parameters change nothing: timings are always given, and headings are flat. */
  @JsonIgnoreProperties({"includeTiming", "tree"})
  record Call(
      @Nullable Action action,
      @Nullable String query,
      List<String> snippets,
      List<String> source,
      @Nullable Integer maxResults,
      boolean headingsOnly,
      boolean indexOnly,
      @Nullable ContextMode contextMode,
      @JsonAlias("linePadding") @Nullable Integer context,
      @Nullable Integer maxLines,
      @Nullable String headings,
      @Nullable Integer maxDepth,
      @Nullable Detail format,
      @Nullable Integer offset,
      @Nullable Integer maxTokens) {

    List<String> aliases() {
      return source.stream().flatMap(names -> Stream.of(names.split(","))).toList();
    }

    Levels levels() {
      return (headings == null ? Levels.ALL : Levels.parse(headings))
          .and(Levels.between(1, ToolArguments.within("maxDepth", maxDepth, 6, 1, 6)));
    }

    Surroundings surroundings() {
      int usual = contextMode == ContextMode.SYMMETRIC ? 5 : 0;
      int lines =
          contextMode == ContextMode.NONE
              ? 0
              : ToolArguments.within("context", context, usual, 0, MOST_CONTEXT);
      return new Surroundings(
          lines,
          lines,
          contextMode == ContextMode.ALL,
          ToolArguments.atLeast("maxLines", maxLines, 1));
    }

    List<String> hidden(List<String> details) {
      return format == Detail.DETAILED ? List.of() : details;
    }
  }

  private final Library library;
  private final Searcher searcher;

  FindTool(Library library) {
    this.library = library;
    searcher = new Searcher(library);
  }

  ToolResult answer(Call call, TokenBudget allowance, Settings settings) {
    return switch (call.action() == null ? implied(call) : call.action()) {
      case SEARCH -> search(call, allowance, settings);
      case GET -> get(call, allowance);
      case TOC -> toc(call, allowance);
    };
  }

  private static Action implied(Call call) {
    if (call.query() == null && call.snippets().isEmpty() && call.source().isEmpty()) {
      throw ToolArguments.usage(
          "There is nothing to find.",
          "Give query to search, snippets to get, or source for its toc.");
    }
    return call.query() != null
        ? Action.SEARCH
        : call.snippets().isEmpty() ? Action.TOC : Action.GET;
  }

  /** With maxTokens, hits are whole passages, as they are for {@code blz query}. */
  private ToolResult search(Call call, TokenBudget allowance, Settings settings) {
    SearchRequest request =
        new SearchRequest(ToolArguments.required(call.query(), "query"), settings);
    request.sources = call.aliases();
    request.limit =
        ToolArguments.offset(call.offset())
            + ToolArguments.within("maxResults", call.maxResults(), request.limit, 1, MOST_RESULTS);
    request.reach =
        call.indexOnly() ? Reach.INDEX : call.headingsOnly() ? Reach.HEADINGS : Reach.EVERYTHING;
    request.levels = call.levels();
    request.surroundings = call.surroundings();
    request.maxTokens = call.maxTokens() == null ? null : Integer.MAX_VALUE;
    ToolResult answer = hits(call, searcher.search(request), allowance, "");
    if (allowance.fits(answer)
        || (request.maxTokens == null && !request.surroundings.addsLines())) {
      return answer;
    }
    request.maxTokens = null;
    request.surroundings = Surroundings.NONE;
    return hits(
        call,
        searcher.search(request),
        allowance,
        " The first passage is over maxTokens, so these are snippets.");
  }

  private static ToolResult hits(
      Call call, SearchResult result, TokenBudget allowance, String remark) {
    String message =
        result.totalResults() == 0
            ? "No hits. Try other words, or see the toc."
            : ToolResult.count(result.totalResults(), "hit")
                + ". Read one by its citation, with action get.";
    List<ObjectNode> hits = shown(result.results(), call.hidden(HIT_DETAILS));
    for (ObjectNode hit : hits) {
      if (hit.get("context") instanceof ObjectNode context) {
        context.remove(call.hidden(List.of("lineNumbers")));
      }
    }
    ObjectNode envelope = Json.MAPPER.valueToTree(result);
    envelope.remove(List.of("results", "page", "limit", "totalPages", "total_pages", "tokens"));
    return allowance.page(
        hits,
        ToolArguments.offset(call.offset()),
        result.totalResults(),
        some ->
            new ToolResult(Action.SEARCH, message + remark)
                .withAll(envelope)
                .without(call.hidden(SEARCH_DETAILS))
                .with("warnings", result.warnings().stream().map(Advice::reworded).toList())
                .with("results", some));
  }

  /** As many citations as can each show something, and then as much of each as fits. */
  private ToolResult get(Call call, TokenBudget allowance) {
    if (call.snippets().isEmpty()) {
      throw ToolArguments.usage(
          "This action needs snippets.", "Give citations, such as [\"acme:120-140\"].");
    }
    List<Citation> citations = call.snippets().stream().map(Citation::parse).toList();
    int offset = ToolArguments.offset(call.offset());
    List<Citation> rest = citations.subList(Math.min(offset, citations.size()), citations.size());
    BiFunction<Integer, Integer, ToolResult> reading =
        (count, tokensEach) ->
            TokenBudget.continued(
                read(rest.subList(0, count), call, tokensEach), offset, count, citations.size());
    int count =
        allowance.greatest(
            Math.min(1, rest.size()),
            Math.min(rest.size(), allowance.tokens() / FEWEST_TOKENS_A_CITATION),
            some -> reading.apply(some, FEWEST_TOKENS_A_CITATION));
    return reading.apply(
        count,
        allowance.greatest(
            FEWEST_TOKENS_A_CITATION, allowance.tokens(), each -> reading.apply(count, each)));
  }

  private ToolResult read(List<Citation> citations, Call call, int tokensEach) {
    Retrieval retrieval = new Retriever(library).get(citations, call.surroundings(), tokensEach);
    List<String> next =
        retrieval.requests().stream()
            .flatMap(request -> Stream.ofNullable(request.next()))
            .toList();
    ToolResult answer =
        new ToolResult(Action.GET, ToolResult.count(citations.size(), "citation") + " read.")
            .withAll(retrieval);
    if (retrieval.requests().stream().anyMatch(FindTool::endsWithinALine)) {
      answer.adding("A long line was cut: raise maxTokens, or run `blz get` in a shell.");
    }
    return next.isEmpty()
        ? answer
        : answer
            .with("next", next)
            .adding("Text was cut: get the citations in `next`, without context, for the rest.");
  }

  private static boolean endsWithinALine(Retrieval.Request request) {
    return request.warning() != null && request.warning().startsWith("A line");
  }

  private ToolResult toc(Call call, TokenBudget allowance) {
    if (call.aliases().size() != 1) {
      throw ToolArguments.usage("A toc is of one source.", "Give its alias as source.");
    }
    Outline outline =
        new Outliner(library)
            .outline(call.aliases(), call.levels(), requireNonNullElse(call.query(), ""), null, 1);
    String message =
        ToolResult.count(outline.totalResults(), "heading")
            + ". maxDepth or query narrows the list.";
    return allowance.page(
        outline.entries(),
        ToolArguments.offset(call.offset()),
        outline.totalResults(),
        some ->
            new ToolResult(Action.TOC, message)
                .with("total_results", outline.totalResults())
                .with("entries", shown(some, call.hidden(HEADING_DETAILS))));
  }

  private static List<ObjectNode> shown(List<?> values, List<String> hidden) {
    return values.stream()
        .map(value -> Json.MAPPER.<ObjectNode>valueToTree(value).remove(hidden))
        .toList();
  }
}
