package dev.blz.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A real HTTP server on a free loopback port that serves what a test gives it and logs requests.
 */
public final class LocalSite implements AutoCloseable {
  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, Function<Request, Reply>> routes = new ConcurrentHashMap<>();
  private final List<Request> requests = Collections.synchronizedList(new ArrayList<>());
  private volatile Function<Request, Reply> fallback = request -> Reply.status(404);
  private volatile Function<Request, Optional<Reply>> interceptor = request -> Optional.empty();

  public LocalSite() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  /** A small HTML page with a title, a paragraph and a link to each of {@code links}. */
  public static String page(String title, String text, String... links) {
    String anchors =
        Arrays.stream(links)
            .map(link -> "<li><a href=\"" + link + "\">" + link + "</a></li>")
            .collect(Collectors.joining());
    return "<!doctype html><html lang=\"en\"><head><title>%s</title></head><body><nav><ul>%s</ul></nav><main><h1>%s</h1><p>%s</p></main></body></html>"
        .formatted(title, anchors, title, text);
  }

  public String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  /** Serves text with the type that the path's ending suggests, else as HTML. */
  public void serve(String path, String body) {
    String type =
        path.endsWith(".txt")
            ? "text/plain"
            : path.endsWith(".md")
                ? "text/markdown"
                : path.endsWith(".xml") ? "application/xml" : "text/html";
    Reply reply = Reply.ok(type + "; charset=utf-8", body.getBytes(UTF_8));
    route(path, request -> reply);
  }

  public void route(String path, Function<Request, Reply> answer) {
    routes.put(path, answer);
  }

  public void remove(String path) {
    routes.remove(path);
  }

  /** Answers the paths that have no route. */
  public void otherwise(Function<Request, Reply> answer) {
    fallback = answer;
  }

  /** Sees every request first, and may delay it or answer in place of the route. */
  public void intercept(Function<Request, Optional<Reply>> first) {
    interceptor = first;
  }

  public List<Request> requests() {
    return List.copyOf(requests);
  }

  /** The paths asked for with GET, in order. */
  public List<String> requestedPaths() {
    return requests().stream()
        .filter(request -> request.method().equals("GET"))
        .map(Request::path)
        .toList();
  }

  public void forgetRequests() {
    requests.clear();
  }

  private void handle(HttpExchange exchange) throws IOException {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    exchange
        .getRequestHeaders()
        .forEach((name, values) -> headers.put(name, String.join(", ", values)));
    URI uri = exchange.getRequestURI();
    Request request =
        new Request(
            exchange.getRequestMethod(),
            uri.getPath(),
            uri.getRawQuery(),
            headers,
            new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    requests.add(request);
    Reply reply =
        interceptor
            .apply(request)
            .orElseGet(() -> routes.getOrDefault(request.path(), fallback).apply(request));
    try (exchange) {
      if (reply.status == Reply.NO_ANSWER) {
        return;
      }
      reply.headers.forEach(exchange.getResponseHeaders()::add);
      boolean bodyless = request.method().equals("HEAD") || reply.body.length == 0;
      exchange.sendResponseHeaders(reply.status, bodyless ? -1 : reply.body.length);
      if (!bodyless) {
        exchange.getResponseBody().write(reply.body);
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  /** A request as the site saw it; header names match in any case. */
  public record Request(
      String method,
      String path,
      @Nullable String query,
      Map<String, String> headers,
      String body) {}

  /** An answer to give. */
  public static final class Reply {
    private static final int NO_ANSWER = 0;

    private final int status;
    private final Map<String, String> headers;
    private final byte[] body;

    private Reply(int status, Map<String, String> headers, byte[] body) {
      this.status = status;
      this.headers = headers;
      this.body = body;
    }

    public static Reply of(int status, String type, byte[] body) {
      return new Reply(status, Map.of("Content-Type", type), body);
    }

    public static Reply ok(String type, byte[] body) {
      return of(200, type, body);
    }

    public static Reply html(String body) {
      return ok("text/html; charset=utf-8", body.getBytes(UTF_8));
    }

    public static Reply status(int status) {
      return new Reply(status, Map.of(), new byte[0]);
    }

    public static Reply redirect(String location) {
      return status(301).with("Location", location);
    }

    /** Closes the connection without an answer. */
    public static Reply reset() {
      return status(NO_ANSWER);
    }

    public Reply with(String header, String value) {
      Map<String, String> more = new LinkedHashMap<>(headers);
      more.put(header, value);
      return new Reply(status, more, body);
    }
  }
}
