package dev.blz.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.worker.http.TokenHttpServer;
import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** MCP's streamable HTTP on loopback, in the form that has no sessions and no event streams. */
public final class HttpTransport implements AutoCloseable {
  private static final String PATH = "/mcp";
  private static final int MAX_BODY_BYTES = 4 << 20;
  private static final String FOREIGN_HOST =
      "The Host and any Origin must be localhost or 127.0.0.1.";
  private static final String WRONG_TOKEN =
      "Send `Authorization: Bearer TOKEN`, with the token in blz's file mcp.token.";

  private record Reply(int status, @Nullable JsonNode body) {
    static Reply error(int status, String message) {
      return new Reply(
          status, MessageDispatcher.errorWithoutId(ErrorCodes.INVALID_REQUEST, message));
    }
  }

  private final MessageDispatcher dispatcher;
  private final TokenHttpServer server;

  /** Port 0 takes a free one. */
  public HttpTransport(MessageDispatcher dispatcher, int port, String token) {
    this.dispatcher = dispatcher;
    try {
      server = TokenHttpServer.onLoopback(port, token);
    } catch (IOException e) {
      throw new BlzException(
          ErrorCode.FAILED,
          "Cannot listen on port " + port + ": " + e.getMessage(),
          "Choose another, or 0 for a free one.",
          e);
    }
    server.start(
        exchange -> send(exchange, handle(exchange)),
        exchange -> send(exchange, Reply.error(403, FOREIGN_HOST)),
        exchange -> send(exchange, Reply.error(401, WRONG_TOKEN)));
  }

  public String url() {
    return server.url() + PATH;
  }

  private Reply handle(HttpExchange exchange) throws IOException {
    if (!exchange.getRequestURI().getPath().matches(PATH + "/?")) {
      return Reply.error(404, "The server is at " + url() + ".");
    }
    if (!exchange.getRequestMethod().equals("POST")) {
      exchange.getResponseHeaders().set("Allow", "POST");
      return Reply.error(405, "Only POST is served: there is no event stream and no session.");
    }
    String version = exchange.getRequestHeaders().getFirst("MCP-Protocol-Version");
    if (version != null && !dispatcher.protocolVersions().contains(version)) {
      return Reply.error(
          400, "The protocol versions served are " + dispatcher.protocolVersions() + ".");
    }
    byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
    if (body.length > MAX_BODY_BYTES) {
      return Reply.error(413, "A request may have " + MAX_BODY_BYTES + " bytes.");
    }
    return dispatcher
        .replyTo(new String(body, UTF_8))
        .map(reply -> new Reply(reply.path("id").isNull() ? 400 : 200, reply))
        .orElse(new Reply(202, null));
  }

  private static void send(HttpExchange exchange, Reply reply) throws IOException {
    byte[] body = new byte[0];
    if (reply.body() != null && !exchange.getRequestMethod().equals("HEAD")) {
      body = Json.bytes(reply.body());
      exchange.getResponseHeaders().set("Content-Type", "application/json");
    }
    TokenHttpServer.send(exchange, reply.status(), body);
  }

  @Override
  public void close() {
    server.close();
  }
}
