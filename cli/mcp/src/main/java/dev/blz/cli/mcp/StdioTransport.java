package dev.blz.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.disk.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** MCP over a pair of streams, with one message on each line. Calls run concurrently. */
public final class StdioTransport {
  /** This is far longer than any call waits for a job. */
  private static final Duration DRAIN_TIMEOUT = Duration.ofMinutes(10);

  private final MessageDispatcher dispatcher;
  private final OutputStream out;

  public StdioTransport(MessageDispatcher dispatcher, OutputStream out) {
    this.dispatcher = dispatcher;
    this.out = out;
  }

  /** Returns when the input has ended and every request in it has its reply. */
  public void serve(InputStream in) throws InterruptedException {
    ExecutorService calls = Executors.newCachedThreadPool(DaemonThreads.factory("mcp"));
    RootsExchange roots = new RootsExchange(dispatcher.folders(), this::send);
    new BufferedReader(new InputStreamReader(in, UTF_8))
        .lines()
        .map(line -> line.startsWith("\uFEFF") ? line.substring(1) : line)
        .filter(line -> !line.isBlank() && roots.passes(line))
        .forEach(line -> calls.execute(() -> dispatcher.replyTo(line).ifPresent(this::send)));
    calls.shutdown();
    var unused = calls.awaitTermination(DRAIN_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
  }

  private synchronized void send(JsonNode reply) {
    try {
      out.write(Json.bytes(reply));
      out.write('\n');
      out.flush();
    } catch (IOException | RuntimeException clientGone) {
      // The client's end of stdin closes too, which ends the server.
    }
  }
}
