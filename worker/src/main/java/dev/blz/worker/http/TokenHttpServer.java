package dev.blz.worker.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.blz.library.concurrent.DaemonThreads;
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
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An HTTP server that passes on only requests with the right bearer token and {@code Host}. The
 * host check stops a web page from reaching the server by DNS rebinding.
 */
public final class TokenHttpServer implements AutoCloseable {
  private static final Pattern IP_ADDRESS = Pattern.compile("[\\d.]+|\\[[\\p{XDigit}:.]+]");
  private static final Pattern ORIGIN = Pattern.compile("https?://(.*)");
  private static final int BACKLOG = 256;

  private final byte[] token;
  private final boolean checksOrigin;
  private final Set<String> hostNames = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]"));
  private final ExecutorService threads =
      Executors.newCachedThreadPool(DaemonThreads.factory("http"));
  private final HttpServer server;

  /** Binds to a host. Requests may also name any of {@code otherHosts}, with or without a port. */
  TokenHttpServer(
      String host, int port, String token, List<String> otherHosts, boolean checksOrigin)
      throws IOException {
    this.token = token.getBytes(UTF_8);
    this.checksOrigin = checksOrigin;
    // Headers and body are written separately, which Nagle's algorithm would delay by 40 ms.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName(host), port), BACKLOG);
    server.setExecutor(threads);
    hostNames.add(host.toLowerCase(Locale.ROOT));
    hostNames.add(hostName(url().substring("http://".length())));
    otherHosts.forEach(other -> hostNames.add(hostName(other)));
  }

  /** Binds to 127.0.0.1, and also rejects an {@code Origin} elsewhere. Port 0 takes a free one. */
  public static TokenHttpServer onLoopback(int port, String token) throws IOException {
    return new TokenHttpServer("127.0.0.1", port, token, List.of(), /* checksOrigin= */ true);
  }

  /**
   * Starts to serve. Each request goes to one of the handlers, so that a server can word its
   * refusals in its own protocol. They are called from many threads, and need not close the
   * exchange.
   */
  public void start(HttpHandler handler, HttpHandler onForeignHost, HttpHandler onWrongToken) {
    start(url -> Optional.empty(), handler, onForeignHost, onWrongToken);
  }

  /** The same for a browser, which sends no bearer token when it loads a page or a script. */
  public void start(
      Function<URI, Optional<String>> tokenInUrl,
      HttpHandler handler,
      HttpHandler onForeignHost,
      HttpHandler onWrongToken) {
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            if (!isOwnHost(header(exchange, "Host")) || !hasAllowedOrigin(exchange)) {
              onForeignHost.handle(exchange);
            } else if (!hasToken(exchange, tokenInUrl)) {
              exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
              onWrongToken.handle(exchange);
            } else {
              handler.handle(exchange);
            }
          }
        });
    server.start();
  }

  /** The URL by which this machine reaches the server, without a trailing slash. */
  public String url() {
    InetAddress bound = server.getAddress().getAddress();
    String host = bound.isAnyLocalAddress() ? "127.0.0.1" : bound.getHostAddress();
    int port = server.getAddress().getPort();
    return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  /** Sends a response, leaving out the body if the request is a HEAD. */
  public static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
    boolean empty = body.length == 0 || exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, empty ? -1 : body.length);
    if (!empty) {
      exchange.getResponseBody().write(body);
    }
  }

  /** Off loopback, any IP address is accepted, because DNS rebinding needs a name. */
  private boolean isOwnHost(String authority) {
    String host = hostName(authority);
    boolean isLoopback = server.getAddress().getAddress().isLoopbackAddress();
    return hostNames.contains(host) || (!isLoopback && IP_ADDRESS.matcher(host).matches());
  }

  private boolean hasAllowedOrigin(HttpExchange exchange) {
    if (!checksOrigin || !exchange.getRequestHeaders().containsKey("Origin")) {
      return true;
    }
    Matcher origin = ORIGIN.matcher(header(exchange, "Origin"));
    return origin.matches() && isOwnHost(origin.group(1));
  }

  /** Compares in constant time, so that timing reveals nothing about the token. */
  private boolean hasToken(HttpExchange exchange, Function<URI, Optional<String>> tokenInUrl) {
    String bearer = header(exchange, "Authorization").replaceFirst("(?i)^Bearer +", "");
    String given = tokenInUrl.apply(exchange.getRequestURI()).orElse(bearer);
    return MessageDigest.isEqual(token, given.getBytes(UTF_8));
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
