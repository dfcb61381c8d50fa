package dev.blz.worker.http;

import com.sun.net.httpserver.HttpExchange;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The worker's HTTP port. It serves {@link Routes} where the settings say, with JSON errors. */
public final class WorkerPort implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WorkerPort.class);
  private static final Problem FOREIGN_HOST =
      new Problem(
          ErrorCode.INVALID_INPUT,
          "The worker does not answer to this host name.",
          "Set worker.url on the library's worker.");
  private static final Problem WRONG_TOKEN =
      new Problem(
          ErrorCode.LOGIN_REQUIRED,
          "The token is missing or wrong.",
          "Send `Authorization: Bearer TOKEN`.");

  private final String token;
  private final TokenHttpServer server;

  public WorkerPort(Settings settings, String token, Routes routes) {
    this.token = token;
    String host = settings.get(PortSettings.HOST);
    int port = settings.get(PortSettings.PORT);
    List<String> publicHosts =
        settings.find(PortSettings.URL).stream()
            .map(url -> URI.create(url).getAuthority())
            .toList();
    try {
      server = new TokenHttpServer(host, port, token, publicHosts, /* checksOrigin= */ false);
    } catch (IOException e) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The worker cannot listen on " + host + ":" + port + ": " + e.getMessage(),
          "Check worker.host and worker.port.",
          e);
    }
    server.start(
        exchange -> send(exchange, dispatch(routes, exchange)),
        exchange -> send(exchange, RouteResponse.failure(403, FOREIGN_HOST)),
        exchange -> send(exchange, RouteResponse.failure(401, WRONG_TOKEN)));
  }

  /** How this machine reaches the port. */
  public Endpoint endpoint() {
    return new Endpoint(server.url(), token);
  }

  private static RouteResponse dispatch(Routes routes, HttpExchange exchange) {
    try {
      return routes.dispatch(
          exchange.getRequestMethod(), exchange.getRequestURI(), exchange.getRequestBody());
    } catch (BlzException e) {
      return RouteResponse.failure(e.problem());
    } catch (IOException | RuntimeException e) {
      LOG.error("{} failed", exchange.getRequestURI().getRawPath(), e);
      return RouteResponse.failure(
          new Problem(
              ErrorCode.FAILED,
              "The worker failed: " + e,
              "Its log has the details; `blz worker status` says where that is."));
    }
  }

  private static void send(HttpExchange exchange, RouteResponse response) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", response.contentType());
    TokenHttpServer.send(exchange, response.status(), response.body());
  }

  @Override
  public void close() {
    server.close();
  }
}
