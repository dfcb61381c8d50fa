package dev.blz.cli.mcp.tools;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.cli.services.ErrorExplainer;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.disk.Json;
import dev.blz.library.error.Problem;
import dev.blz.library.project.ProjectScope;
import dev.blz.library.search.Searcher;
import dev.blz.library.settings.Settings;
import dev.blz.library.settings.ValueSyntax;
import dev.blz.library.store.Library;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.Tool;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import okhttp3.Dns;
import org.jspecify.annotations.Nullable;

/** The tools of one server. It is safe for many threads. */
public final class McpTools implements AutoCloseable {
  private static final String SEARCH_DOCS = "search_docs";
  private static final String READ_DOCS = "read_docs";
  private static final String LIST_SOURCES = "list_sources";
  private static final Set<String> MARKDOWN_TOOLS = Set.of(SEARCH_DOCS, READ_DOCS, LIST_SOURCES);
  private static final String FIND = "find";
  private static final String SOURCES = "blz";
  private static final String CRAWL = "blz_crawl";

  /** An error may quote an argument, which can be of any length. */
  private static final int MAX_ERROR_LENGTH = 800;

  private final Supplier<Settings> settingsLoader;
  private final Library library;
  private final ClientFolders folders;
  private final ToolLimits limits;
  private final Consumer<Throwable> errorLog;
  private final WorkerCallRunner runner;
  private final SearchDocsTool searchDocs;
  private final ReadDocsTool readDocs;
  private final ListSourcesTool listSources;
  private final FindTool find;
  private final SourcesTool sources;
  private final CrawlTool crawl;

  /**
   * @param settingsLoader runs for each call, so that {@code blz config set} needs no restart
   * @param notices gets remarks for the user, which the agent does not see
   * @param errorLog gets the exception of each call that fails
   */
  public McpTools(
      Library library,
      Supplier<Settings> settingsLoader,
      Path workingDirectory,
      ToolLimits limits,
      Consumer<String> notices,
      Consumer<Throwable> errorLog) {
    this.settingsLoader = settingsLoader;
    this.library = library;
    this.folders = new ClientFolders(workingDirectory);
    this.limits = limits;
    this.errorLog = errorLog;
    var guard = new LocalAccessGuard(limits.allowLocal(), workingDirectory, Dns.SYSTEM);
    AgentJobs jobs = new AgentJobs(guard);
    Catalog catalog = new Catalog(library, Clock.systemUTC());
    runner = new WorkerCallRunner(library, limits.jobTimeout(), notices);
    Searcher searcher = new Searcher(library);
    searchDocs = new SearchDocsTool(searcher, limits);
    readDocs = new ReadDocsTool(library, catalog, limits);
    listSources = new ListSourcesTool(catalog, limits);
    find = new FindTool(library, searcher, folders);
    sources =
        new SourcesTool(
            library, catalog, runner, jobs, new DepsAction(library, folders), limits.readOnly());
    crawl = new CrawlTool(library, runner, jobs, guard);
  }

  public ClientFolders folders() {
    return folders;
  }

  public boolean isReadOnly() {
    return limits.readOnly();
  }

  public List<Tool> definitions() {
    List<ObjectNode> tools = new ArrayList<>();
    Stream.of(SEARCH_DOCS, READ_DOCS, LIST_SOURCES, FIND)
        .forEach(name -> tools.add(definition(name)));
    tools.addAll(
        limits.readOnly()
            ? List.of(withoutWrites(definition(SOURCES)))
            : List.of(definition(SOURCES), definition(CRAWL)));
    return tools.stream().map(tool -> Json.MAPPER.convertValue(tool, Tool.class)).toList();
  }

  private static ObjectNode definition(String name) {
    try (InputStream json = requireNonNull(McpTools.class.getResourceAsStream(name + ".json"))) {
      return Json.MAPPER.readValue(json, ObjectNode.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ObjectNode withoutWrites(ObjectNode tool) {
    tool.put("description", "List the cached documentation sources, or inspect one.");
    tool.putObject("annotations").put("readOnlyHint", true).put("openWorldHint", false);
    ObjectNode parameters = tool.withObject("/inputSchema/properties");
    parameters.remove(
        List.of("url", "force", "all", "reindex", "packages", "dev", "transitive", "dryRun"));
    ArrayNode actions = parameters.withObject("/action").putArray("enum");
    Stream.of(SourcesTool.Action.values())
        .filter(action -> !action.writes())
        .forEach(action -> actions.add(ValueSyntax.nameOf(action)));
    return tool;
  }

  /** Opens the indexes and loads the code of a search, so that the first call finds both ready. */
  public void warmUp() {
    var unused = call(SEARCH_DOCS, Map.of("query", "getting started"));
  }

  /** Returns a failure as a result, because clients do not show protocol errors to the model. */
  public CallToolResult call(String tool, Map<String, Object> arguments) {
    try {
      if (MARKDOWN_TOOLS.contains(tool)) {
        return CallToolResult.builder()
            .addTextContent(markdown(tool, arguments))
            .isError(false)
            .build();
      }
      ObjectNode json = run(tool, arguments).json();
      return CallToolResult.builder()
          .addTextContent(json.toString())
          .structuredContent(json)
          .isError(false)
          .build();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError error) {
      errorLog.accept(error);
      Problem problem = ErrorExplainer.explain(error);
      UnaryOperator<String> forAgent = text -> abridged(ToolHints.reword(text, problem.steps()));
      String hint = problem.hint() == null ? null : forAgent.apply(problem.hint());
      Problem shown = new Problem(problem.code(), forAgent.apply(problem.message()), hint);
      String text =
          MARKDOWN_TOOLS.contains(tool)
              ? (shown.message() + " " + requireNonNullElse(hint, "")).strip()
              : Json.MAPPER.valueToTree(Map.of("error", shown)).toString();
      return CallToolResult.builder().addTextContent(text).isError(true).build();
    }
  }

  private String markdown(String tool, Map<String, Object> arguments) {
    Settings settings = settingsLoader.get();
    Path folder = folders.project(library, settings);
    return switch (tool) {
      case SEARCH_DOCS ->
          searchDocs.run(
              ToolArguments.read(arguments, SearchDocsTool.Arguments.class), settings, folder);
      case READ_DOCS ->
          readDocs.run(
              ToolArguments.read(arguments, ReadDocsTool.Arguments.class),
              new ProjectScope(library, settings.home(), folder));
      default ->
          listSources.run(
              ToolArguments.read(arguments, ListSourcesTool.Arguments.class),
              new ProjectScope(library, settings.home(), folder));
    };
  }

  private ToolResult run(String tool, Map<String, Object> arguments) {
    Settings settings = settingsLoader.get();
    if (tool.equals(FIND)) {
      var args = ToolArguments.read(arguments, FindTool.Arguments.class);
      return withinBudget(args.maxTokens(), budget -> find.run(args, budget, settings));
    }
    if (tool.equals(SOURCES)) {
      var args = ToolArguments.read(arguments, SourcesTool.Arguments.class);
      return withinBudget(args.maxTokens(), budget -> sources.run(args, budget, settings));
    }
    var args = ToolArguments.read(arguments, CrawlTool.Arguments.class);
    return withinBudget(args.maxTokens(), budget -> crawl.run(args, budget, settings));
  }

  private ToolResult withinBudget(
      @Nullable Integer maxTokens, Function<TokenBudget, ToolResult> tool) {
    TokenBudget budget = new TokenBudget(limits.tokensFor(maxTokens));
    return budget.enforce(tool.apply(budget));
  }

  private static String abridged(String text) {
    int half = MAX_ERROR_LENGTH / 2;
    return text.length() <= MAX_ERROR_LENGTH
        ? text
        : text.substring(0, half) + " [...] " + text.substring(text.length() - half);
  }

  @Override
  public void close() {
    runner.close();
  }
}
