package dev.blz.cli.commands.agents;

import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.mcp.HttpTransport;
import dev.blz.cli.mcp.McpServerFactory;
import dev.blz.cli.mcp.MessageDispatcher;
import dev.blz.cli.mcp.StdioTransport;
import dev.blz.cli.mcp.tools.McpTools;
import dev.blz.cli.mcp.tools.ToolLimits;
import dev.blz.cli.services.UsageErrors;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.worker.http.AccessTokens;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Serve the library to coding agents over MCP, on stdio or HTTP.")
public final class McpServerCommand implements Callable<Integer> {
  private static final int MAX_PORT = 65_535;

  private final Invocation invocation;

  @Option(
      names = "--http",
      paramLabel = "PORT",
      description = "Listen on this loopback port, not on stdio; 0 takes a free one.")
  private @Nullable Integer port;

  @Option(names = "--read-only", description = "Offer searching and reading alone.")
  private boolean readOnly;

  @Option(
      names = "--allow-local",
      description = "Let agents add files, folders, repositories and private addresses.")
  private boolean allowLocal;

  @Option(
      names = "--max-tokens",
      paramLabel = "N",
      description = "The most that a reply takes, unless its call asks for more (4000).")
  private int maxTokens = 4000;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description = "How long a call waits for a job before it answers (25s).")
  private Duration jobTimeout = Duration.ofSeconds(25);

  McpServerCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws InterruptedException, IOException {
    require(
        port == null || (port >= 0 && port <= MAX_PORT),
        "--http takes a port from 0 to " + MAX_PORT + ".");
    require(
        maxTokens >= ToolLimits.MIN_TOKENS && maxTokens <= ToolLimits.MAX_TOKENS,
        "--max-tokens must be from %s to %s."
            .formatted(ToolLimits.MIN_TOKENS, ToolLimits.MAX_TOKENS));
    try (McpTools tools =
        new McpTools(
            invocation.library(),
            () -> Settings.load(invocation.home(), invocation.environment()),
            invocation.workingDirectory(),
            new ToolLimits(readOnly, allowLocal, maxTokens, jobTimeout),
            invocation::note,
            this::traceIfVerbose)) {
      DaemonThreads.start("warm-up", tools::warmUp);
      MessageDispatcher server = McpServerFactory.of(invocation.library(), tools);
      if (port == null) {
        serveStdio(server);
      } else {
        serveHttp(server, port);
      }
    }
    return 0;
  }

  private void traceIfVerbose(Throwable error) {
    if (invocation.verbose()) {
      error.printStackTrace(invocation.err());
    }
  }

  private void serveStdio(MessageDispatcher server) throws InterruptedException {
    if (invocation.terminal().stdin()) {
      invocation.note("Waiting for an MCP client on stdin. Ctrl-D ends the server.");
    }
    // Stdout carries the protocol, so whatever a dependency prints must go to stderr.
    PrintStream original = System.out;
    System.setOut(System.err);
    try {
      new StdioTransport(server, invocation.stdout()).serve(invocation.stdin());
    } finally {
      System.setOut(original);
    }
  }

  private void serveHttp(MessageDispatcher server, int listenPort)
      throws InterruptedException, IOException {
    // This is not the worker's token, which would let an agent bypass this server's limits.
    Path file = Home.createPrivate(invocation.home().data()).resolve("mcp.token");
    try (HttpTransport http =
        new HttpTransport(server, listenPort, AccessTokens.readOrCreate(file))) {
      invocation.note("Serving MCP at " + http.url() + " with the bearer token in " + file);
      new CountDownLatch(1).await();
    }
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw UsageErrors.of(message, "See `blz mcp-server --help`.");
    }
  }
}
