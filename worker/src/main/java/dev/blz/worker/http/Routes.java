package dev.blz.worker.http;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** What the worker's port serves. A handler's {@link BlzException} becomes a JSON error. */
public final class Routes {
  /** Answers one request; many run at once. */
  @FunctionalInterface
  public interface Handler {
    RouteResponse handle(RouteRequest request) throws IOException;
  }

  private record Route(String method, String path, Handler handler) {
    boolean covers(String requested) {
      return path.endsWith("/") ? requested.startsWith(path) : requested.equals(path);
    }
  }

  private final List<Route> routes = new CopyOnWriteArrayList<>();

  /** A path that ends in a slash covers everything below it. */
  public void get(String path, Handler handler) {
    routes.add(new Route("GET", path, handler));
  }

  /** A path that ends in a slash covers everything below it. */
  public void post(String path, Handler handler) {
    routes.add(new Route("POST", path, handler));
  }

  /** Serves each method of a public interface, for {@link Rpc#client} to call. */
  public <T> void serve(Class<T> api, T service) {
    Rpc.handlers(api, () -> service).forEach(this::post);
  }

  RouteResponse answer(String method, URI uri, InputStream body) throws IOException {
    String path = requireNonNullElse(uri.getPath(), "");
    List<Route> covering = routes.stream().filter(route -> route.covers(path)).toList();
    for (Route route : covering) {
      if (route.method.equals(method)) {
        String rest = path.substring(route.path.length());
        return route.handler.handle(
            new RouteRequest(rest, requireNonNullElse(uri.getRawQuery(), ""), body));
      }
    }
    return covering.isEmpty()
        ? RouteResponse.failure(
            new Problem(ErrorCode.NOT_FOUND, "The worker has no " + path + ".", null))
        : RouteResponse.failure(
            405, new Problem(ErrorCode.USAGE, "Use " + covering.get(0).method + ".", null));
  }
}
