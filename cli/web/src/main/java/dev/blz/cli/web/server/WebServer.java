package dev.blz.cli.web.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.blz.cli.services.ErrorExplainer;
import dev.blz.cli.web.api.JobRoutes;
import dev.blz.cli.web.api.SearchRoutes;
import dev.blz.cli.web.api.SharedJobSession;
import dev.blz.cli.web.api.SourceRoutes;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import dev.blz.worker.http.AccessTokens;
import dev.blz.worker.http.RouteResponse;
import dev.blz.worker.http.Routes;
import dev.blz.worker.http.TokenHttpServer;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Serves the page and its routes on loopback, to whoever has the token. */
public final class WebServer implements AutoCloseable {
  /** The page may load only its own files, so no mistake in rendering can run or fetch anything. */
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
              + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "Referrer-Policy",
          "no-referrer",
          "X-Content-Type-Options",
          "nosniff",
          "X-DNS-Prefetch-Control",
          "off",
          "Cross-Origin-Opener-Policy",
          "same-origin",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private static final RouteResponse FOREIGN =
      refusal(403, "blz answers only requests from its own page.");
  private static final RouteResponse WRONG_TOKEN =
      refusal(401, "The token is missing or out of date. Run `blz web` for the address.");

  private final String token = AccessTokens.random();
  private final Routes routes = new Routes();
  private final Library library;
  private final SharedJobSession jobs;
  private final SearchRoutes search;
  private final Consumer<Throwable> faults;
  private final TokenHttpServer server;
  private volatile long lastUseNanos = System.nanoTime();

  /**
   * Starts to serve.
   *
   * @param settings asked again for each use, so that a change needs no restart
   * @param port 0 takes a free one
   * @param faults told of each unexpected exception
   */
  public WebServer(Supplier<Settings> settings, int port, Consumer<Throwable> faults) {
    this.faults = faults;
    library = Library.open(settings.get().home());
    server = listen(port, token);
    jobs = new SharedJobSession(settings);
    search = new SearchRoutes(library, settings);
    search.addTo(routes);
    new SourceRoutes(library).addTo(routes);
    new JobRoutes(library, jobs, settings).addTo(routes);
    routes.get("/api/ping", request -> RouteResponse.json(200, true));
    new StaticFiles(token).addTo(routes);
    server.start(
        StaticFiles::tokenIn,
        exchange -> send(exchange, isCrossSite(exchange) ? FOREIGN : dispatch(exchange)),
        exchange -> send(exchange, FOREIGN),
        exchange -> send(exchange, WRONG_TOKEN));
  }

  private static TokenHttpServer listen(int port, String token) {
    try {
      return TokenHttpServer.onLoopback(port, token);
    } catch (IOException e) {
      throw new BlzException(
          ErrorCode.FAILED, "Cannot listen on port " + port + ": " + e.getMessage(), null, e);
    }
  }

  /** The page's address, with the token. */
  public String url() {
    return server.url() + "/?token=" + token;
  }

  /** Loads the indexes and any model, so that the first search does not wait for them. */
  public void warmUp() {
    search.warmUp();
  }

  /** How long no page has been open. It is zero while a job needs this process. */
  public Duration idleTime() {
    return jobs.isOpen() ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - lastUseNanos);
  }

  /** Another port of this machine is another site, such as the docs that a page links to. */
  private static boolean isCrossSite(HttpExchange exchange) {
    Headers headers = exchange.getRequestHeaders();
    String origin = headers.getFirst("Origin");
    return origin != null && !origin.equals("http://" + headers.getFirst("Host"));
  }

  private RouteResponse dispatch(HttpExchange exchange) {
    lastUseNanos = System.nanoTime();
    String method = exchange.getRequestMethod();
    try {
      return routes.dispatch(
          method.equals("HEAD") ? "GET" : method,
          exchange.getRequestURI(),
          exchange.getRequestBody());
    } catch (BlzException e) {
      return RouteResponse.failure(e.problem());
    } catch (IOException | RuntimeException e) {
      faults.accept(e);
      Problem problem = ErrorExplainer.explain(e);
      return RouteResponse.failure(
          new Problem(problem.code(), problem.message(), "The log web.out has the details."));
    }
  }

  private static RouteResponse refusal(int status, String message) {
    return new RouteResponse(status, "text/plain; charset=utf-8", (message + "\n").getBytes(UTF_8));
  }

  private static void send(HttpExchange exchange, RouteResponse response) throws IOException {
    HEADERS.forEach(exchange.getResponseHeaders()::set);
    exchange.getResponseHeaders().set("Content-Type", response.contentType());
    TokenHttpServer.send(exchange, response.status(), response.body());
  }

  @Override
  public void close() {
    server.close();
    jobs.close();
    library.close();
  }
}
