package dev.blz.cli.mcp.tools;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.cli.commands.shell.ErrorReporter;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.library.disk.Json;
import dev.blz.library.error.Problem;
import dev.blz.library.settings.Settings;
import dev.blz.library.settings.Values;
import dev.blz.library.store.Library;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.Tool;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import okhttp3.Dns;
import org.jspecify.annotations.Nullable;

/** The tools of one server. Safe for many threads. */
public final class McpTools implements AutoCloseable {
  private static final String FIND = "find";
  private static final String SOURCES = "blz";
  private static final String CRAWL = "blz_crawl";

  /** An error repeats what was asked, which may be of any length. */
  private static final int LONGEST_ERROR = 800;

  private final ToolLimits terms;
  private final Invocation invocation;
  private final WorkerCalls errands;
  private final FindTool find;
  private final SourcesTool sources;
  private final CrawlTool crawl;

  public McpTools(Invocation invocation, ToolLimits terms) {
    this.invocation = invocation;
    this.terms = terms;
    Library library = invocation.library();
    LocalAccessGuard guard =
        new LocalAccessGuard(terms.allowLocal(), invocation.workingDirectory(), Dns.SYSTEM);
    errands = new WorkerCalls(terms.patience(), invocation::note);
    Crawling crawling = new Crawling(library, errands, guard);
    find = new FindTool(library);
    sources = new SourcesTool(library, errands, crawling, terms.readOnly());
    crawl = new CrawlTool(library, errands, crawling, guard);
  }

  public List<Tool> definitions() {
    List<ObjectNode> tools =
        terms.readOnly()
            ? List.of(definition(FIND), readingOnly(definition(SOURCES)))
            : List.of(definition(FIND), definition(SOURCES), definition(CRAWL));
    return tools.stream().map(tool -> Json.MAPPER.convertValue(tool, Tool.class)).toList();
  }

  private static ObjectNode definition(String name) {
    try (InputStream json = requireNonNull(McpTools.class.getResourceAsStream(name + ".json"))) {
      return Json.MAPPER.readValue(json, ObjectNode.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ObjectNode readingOnly(ObjectNode tool) {
    tool.put("description", "List the cached documentation sources, or inspect one.");
    tool.putObject("annotations").put("readOnlyHint", true).put("openWorldHint", false);
    ObjectNode parameters = tool.withObject("/inputSchema/properties");
    parameters.remove(List.of("url", "force", "all", "reindex"));
    ArrayNode actions = parameters.withObject("/action").putArray("enum");
    Stream.of(SourcesTool.Action.values())
        .filter(action -> !action.writes())
        .forEach(action -> actions.add(Values.spelling(action)));
    return tool;
  }

  /** Opens the indexes and loads the code of a search, so that the first call finds both ready. */
  public void warmUp() {
    var unused = call(FIND, Map.of("query", "getting started"));
  }

  /** A failure is a result too, since a model is shown results and not the protocol's errors. */
  public CallToolResult call(String tool, Map<String, Object> arguments) {
    try {
      ObjectNode json = answer(tool, arguments).json();
      return CallToolResult.builder()
          .addTextContent(json.toString())
          .structuredContent(json)
          .isError(false)
          .build();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
      if (invocation.verbose()) {
        fault.printStackTrace(invocation.err());
      }
      Problem problem = ErrorReporter.explain(fault);
      String hint = problem.hint() == null ? null : Advice.reworded(abridged(problem.hint()));
      Problem told =
          new Problem(problem.code(), Advice.reworded(abridged(problem.message())), hint);
      return CallToolResult.builder()
          .addTextContent(Json.MAPPER.valueToTree(Map.of("error", told)).toString())
          .isError(true)
          .build();
    }
  }

  /** Settings are read for each call, so that {@code blz config set} needs no restart. */
  private ToolResult answer(String tool, Map<String, Object> arguments) {
    Settings settings = Settings.load(invocation.home(), invocation.environment());
    if (tool.equals(FIND)) {
      FindTool.Call call = ToolArguments.read(arguments, FindTool.Call.class);
      return bounded(call.maxTokens(), allowance -> find.answer(call, allowance, settings));
    }
    if (tool.equals(SOURCES)) {
      SourcesTool.Call call = ToolArguments.read(arguments, SourcesTool.Call.class);
      return bounded(call.maxTokens(), allowance -> sources.answer(call, allowance, settings));
    }
    CrawlTool.Call call = ToolArguments.read(arguments, CrawlTool.Call.class);
    return bounded(call.maxTokens(), allowance -> crawl.answer(call, allowance, settings));
  }

  private ToolResult bounded(@Nullable Integer maxTokens, Function<TokenBudget, ToolResult> tool) {
    TokenBudget allowance =
        new TokenBudget(
            ToolArguments.within(
                "maxTokens",
                maxTokens,
                terms.maxTokens(),
                ToolLimits.FEWEST_TOKENS,
                ToolLimits.MOST_TOKENS));
    return allowance.enforce(tool.apply(allowance));
  }

  private static String abridged(String text) {
    int half = LONGEST_ERROR / 2;
    return text.length() <= LONGEST_ERROR
        ? text
        : text.substring(0, half) + " [...] " + text.substring(text.length() - half);
  }

  @Override
  public void close() {
    errands.close();
  }
}
