package dev.blz.worker.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves routes to callers that know the token and name this host. */
public final class WorkerPort implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WorkerPort.class);
  private static final Pattern IP_ADDRESS = Pattern.compile("[\\d.]+|\\[[\\p{XDigit}:.]+]");
  private static final int BACKLOG = 256;

  private final Routes routes;
  private final String token;
  private final Set<String> hostNames = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]"));
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.daemons("http"));
  private final HttpServer server;

  public WorkerPort(Settings settings, String token, Routes routes) {
    this.routes = routes;
    this.token = token;
    String host = settings.get(PortSettings.HOST);
    int port = settings.get(PortSettings.PORT);
    hostNames.add(host.toLowerCase(Locale.ROOT));
    settings
        .find(PortSettings.URL)
        .ifPresent(url -> hostNames.add(hostName(URI.create(url).getAuthority())));
    // Headers and body are written apart, which Nagle's algorithm would delay by 40 ms a call.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getByName(host), port), BACKLOG);
    } catch (IOException e) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The worker cannot listen on " + host + ":" + port + ": " + e.getMessage(),
          "Check worker.host and worker.port.",
          e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  /** The port as this machine reaches it. */
  public Endpoint endpoint() {
    InetAddress bound = server.getAddress().getAddress();
    String host = bound.isAnyLocalAddress() ? "127.0.0.1" : bound.getHostAddress();
    if (host.contains(":")) {
      host = "[" + host + "]";
    }
    return new Endpoint("http://" + host + ":" + server.getAddress().getPort(), token);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      RouteResponse reply = refusal(exchange).orElseGet(() -> answer(exchange));
      boolean empty = reply.body().length == 0 || exchange.getRequestMethod().equals("HEAD");
      exchange.getResponseHeaders().set("Content-Type", reply.contentType());
      exchange.sendResponseHeaders(reply.status(), empty ? -1 : reply.body().length);
      if (!empty) {
        exchange.getResponseBody().write(reply.body());
      }
    }
  }

  private Optional<RouteResponse> refusal(HttpExchange exchange) {
    if (!isOurs(hostName(header(exchange, "Host")))) {
      return Optional.of(
          RouteResponse.failure(
              403,
              new Problem(
                  ErrorCode.INVALID_INPUT,
                  "The worker does not answer to this host name.",
                  "Set worker.url on the library's worker.")));
    }
    String given = header(exchange, "Authorization").replaceFirst("(?i)^Bearer +", "");
    if (!MessageDigest.isEqual(token.getBytes(UTF_8), given.getBytes(UTF_8))) {
      exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
      return Optional.of(
          RouteResponse.failure(
              401,
              new Problem(
                  ErrorCode.LOGIN_REQUIRED,
                  "The token is missing or wrong.",
                  "Send `Authorization: Bearer TOKEN`.")));
    }
    return Optional.empty();
  }

  /** A web page can make a name of its own point here, but never an address. */
  private boolean isOurs(String host) {
    return hostNames.contains(host)
        || (!server.getAddress().getAddress().isLoopbackAddress()
            && IP_ADDRESS.matcher(host).matches())
        || host.equals(hostName(URI.create(endpoint().url()).getAuthority()));
  }

  private RouteResponse answer(HttpExchange exchange) {
    try {
      return routes.answer(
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

  private static String header(HttpExchange exchange, String name) {
    return requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
  }

  private static String hostName(String authority) {
    return authority.replaceFirst(":\\d+$", "").toLowerCase(Locale.ROOT);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
  }
}
