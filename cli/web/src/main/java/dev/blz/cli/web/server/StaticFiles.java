package dev.blz.cli.web.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.worker.http.QueryString;
import dev.blz.worker.http.RouteResponse;
import dev.blz.worker.http.Routes;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Serves the page with its scripts and styles. Those are below {@code /static/TOKEN/}, so that a
 * relative import carries the token. A cookie would also go to every other port of this machine.
 */
record StaticFiles(String token) {
  private static final String PREFIX = "/static/";
  private static final Pattern TOKEN_IN_PATH = Pattern.compile(PREFIX + "([^/]+)/.*");
  private static final Pattern FILE_NAME = Pattern.compile("(?:[a-z]+/)*[a-z.-]+\\.(js|css|svg)");
  private static final String HIGHLIGHTER = "highlightjs/";
  private static final String HIGHLIGHTER_JAR = "/META-INF/resources/webjars/highlightjs/11.11.1/";
  private static final String OWN_FILES = "/dev/blz/cli/web/static/";
  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  static Optional<String> tokenIn(URI url) {
    Matcher path = TOKEN_IN_PATH.matcher(String.valueOf(url.getRawPath()));
    return path.matches() ? Optional.of(path.group(1)) : QueryString.of(url).find("token");
  }

  void addTo(Routes routes) {
    String folder = PREFIX + token + "/";
    routes.get(folder, request -> file(request.rest()));
    // This path matches every other too, so more specific routes have to come before it.
    routes.get("/", request -> page(request.rest(), folder));
  }

  private static RouteResponse page(String path, String folder) throws IOException {
    if (!path.isEmpty()) {
      throw notFound(path);
    }
    String html = new String(read(OWN_FILES, "index.html"), UTF_8).replace("{static}/", folder);
    return new RouteResponse(200, "text/html; charset=utf-8", html.getBytes(UTF_8));
  }

  private static RouteResponse file(String name) throws IOException {
    Matcher valid = FILE_NAME.matcher(name);
    if (!valid.matches()) {
      throw notFound(name);
    }
    byte[] body =
        name.startsWith(HIGHLIGHTER)
            ? read(HIGHLIGHTER_JAR, name.substring(HIGHLIGHTER.length()))
            : read(OWN_FILES, name);
    return new RouteResponse(200, TYPES.get(valid.group(1)) + "; charset=utf-8", body);
  }

  private static byte[] read(String folder, String name) throws IOException {
    try (InputStream in = StaticFiles.class.getResourceAsStream(folder + name)) {
      if (in == null) {
        throw notFound(name);
      }
      return in.readAllBytes();
    }
  }

  private static BlzException notFound(String name) {
    return new BlzException(ErrorCode.NOT_FOUND, "There is no file '" + name + "'.", null);
  }
}
