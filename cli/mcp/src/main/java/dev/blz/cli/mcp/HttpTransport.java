package dev.blz.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.worker.engine.Threads;
import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** MCP's streamable HTTP on loopback, in the form that has no sessions and no event streams. */
public final class HttpTransport implements AutoCloseable {
  private static final String ADDRESS = "127.0.0.1";
  private static final String PATH = "/mcp";
  private static final String LOOPBACK = "(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?";
  private static final int MAX_BODY_BYTES = 4 << 20;

  private record Reply(int status, @Nullable JsonNode body) {
    static Optional<Reply> refusal(int status, String message) {
      return Optional.of(
          new Reply(status, MessageDispatcher.errorWithoutId(ErrorCodes.INVALID_REQUEST, message)));
    }
  }

  private final MessageDispatcher dispatcher;
  private final byte[] token;
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.daemons("mcp"));
  private final HttpServer server;

  /** Port 0 takes a free one. */
  public HttpTransport(MessageDispatcher dispatcher, int port, String token) {
    this.dispatcher = dispatcher;
    this.token = token.getBytes(UTF_8);
    // Without it, each reply's body waits 40 ms behind its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    } catch (IOException e) {
      throw new BlzException(
          ErrorCode.FAILED,
          "Cannot listen on port " + port + ": " + e.getMessage(),
          "Choose another, or 0 for a free one.",
          e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  public String url() {
    return "http://" + ADDRESS + ":" + server.getAddress().getPort() + PATH;
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Optional<Reply> refusal = checkCaller(exchange).or(() -> checkRequest(exchange));
      Reply reply = refusal.isPresent() ? refusal.get() : answer(exchange.getRequestBody());
      if (reply.body() == null || exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(reply.status(), -1);
        return;
      }
      byte[] body = Json.bytes(reply.body());
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      exchange.sendResponseHeaders(reply.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  /** Checks Host and Origin too, since a web page can reach loopback, even by DNS rebinding. */
  private Optional<Reply> checkCaller(HttpExchange exchange) {
    Headers headers = exchange.getRequestHeaders();
    String origin = headers.getFirst("Origin");
    if (!requireNonNullElse(headers.getFirst("Host"), "").matches(LOOPBACK)
        || (origin != null && !origin.matches("https?://" + LOOPBACK))) {
      return Reply.refusal(403, "The Host and any Origin must be localhost or 127.0.0.1.");
    }
    String given =
        requireNonNullElse(headers.getFirst("Authorization"), "").replaceFirst("(?i)^Bearer +", "");
    if (!MessageDigest.isEqual(token, given.getBytes(UTF_8))) {
      exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
      return Reply.refusal(
          401, "Send `Authorization: Bearer TOKEN`, with the token in blz's file mcp.token.");
    }
    return Optional.empty();
  }

  private Optional<Reply> checkRequest(HttpExchange exchange) {
    if (!exchange.getRequestURI().getPath().matches(PATH + "/?")) {
      return Reply.refusal(404, "The server is at " + url() + ".");
    }
    if (!exchange.getRequestMethod().equals("POST")) {
      exchange.getResponseHeaders().set("Allow", "POST");
      return Reply.refusal(405, "Only POST is served: there is no event stream and no session.");
    }
    String version = exchange.getRequestHeaders().getFirst("MCP-Protocol-Version");
    return version == null || dispatcher.protocolVersions().contains(version)
        ? Optional.empty()
        : Reply.refusal(
            400, "The protocol versions served are " + dispatcher.protocolVersions() + ".");
  }

  private Reply answer(InputStream request) throws IOException {
    byte[] body = request.readNBytes(MAX_BODY_BYTES + 1);
    if (body.length > MAX_BODY_BYTES) {
      return Reply.refusal(413, "A request may have " + MAX_BODY_BYTES + " bytes.").orElseThrow();
    }
    return dispatcher
        .replyTo(new String(body, UTF_8))
        .map(reply -> new Reply(reply.path("id").isNull() ? 400 : 200, reply))
        .orElse(new Reply(202, null));
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
  }
}
