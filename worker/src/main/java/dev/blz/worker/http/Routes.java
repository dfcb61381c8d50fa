package dev.blz.worker.http;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The routes of a port. A handler's {@link BlzException} becomes a JSON error. */
public final class Routes {
  /** {@code rest} is the decoded path that follows the route's own path. */
  public record Request(String rest, QueryString query, InputStream body) {}

  /** Handles one request. It is called from many threads at once. */
  @FunctionalInterface
  public interface Handler {
    RouteResponse handle(Request request) throws IOException;
  }

  private record Route(String method, String path, Handler handler) {
    boolean matches(String requested) {
      return path.endsWith("/") ? requested.startsWith(path) : requested.equals(path);
    }
  }

  private final List<Route> routes = new CopyOnWriteArrayList<>();

  /** A path with a trailing slash matches everything below it. */
  public void get(String path, Handler handler) {
    routes.add(new Route("GET", path, handler));
  }

  /** A path with a trailing slash matches everything below it. */
  public void post(String path, Handler handler) {
    routes.add(new Route("POST", path, handler));
  }

  /** Serves each method of a public interface, for {@link Rpc#client} to call. */
  public <T> void serve(Class<T> api, T service) {
    Rpc.handlers(api, () -> service).forEach(this::post);
  }

  public RouteResponse dispatch(String method, URI uri, InputStream body) throws IOException {
    String path = requireNonNullElse(uri.getPath(), "");
    List<Route> matching = routes.stream().filter(route -> route.matches(path)).toList();
    for (Route route : matching) {
      if (route.method.equals(method)) {
        String rest = path.substring(route.path.length());
        return route.handler.handle(new Request(rest, QueryString.of(uri), body));
      }
    }
    return matching.isEmpty()
        ? RouteResponse.failure(
            new Problem(ErrorCode.NOT_FOUND, "There is no route " + path + ".", null))
        : RouteResponse.failure(
            405, new Problem(ErrorCode.USAGE, "Use " + matching.get(0).method + ".", null));
  }
}
