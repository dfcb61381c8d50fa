package dev.blz.activities.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.blz.activities.web.WebUrls;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import okhttp3.Connection;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;

/**
 * Reads a redirect's {@code Location} byte for byte. OkHttp decodes headers as UTF-8, which loses
 * the Latin-1 of an old server. So the request is repeated by hand, on the connection that OkHttp
 * has opened and the address guard has checked.
 */
final class RawLocation {
  private static final int MAX_HEAD_BYTES = 64 * 1024;
  private static final Pattern HEADER = Pattern.compile("(?i)\\nlocation:[ \\t]*+([^\\r\\n]*+)");

  private RawLocation() {}

  /** Ends the call with its result, since an interceptor may not answer in OkHttp's place. */
  static final class Found extends ProtocolException {
    final String location;

    Found(String location) {
      super("a redirect to " + location);
      this.location = location;
    }
  }

  static boolean wasGarbled(String location) {
    return location.indexOf('\uFFFD') >= 0;
  }

  /** A network interceptor for HTTP/1.1. It always throws, and on success throws {@link Found}. */
  static Response intercept(Interceptor.Chain chain) throws IOException {
    Connection connection = requireNonNull(chain.connection());
    Request request = chain.request();
    HttpUrl url = WebUrls.withoutFragment(request.url());
    boolean toProxy = !url.isHttps() && connection.route().proxy().type() == Proxy.Type.HTTP;
    String query = url.encodedQuery() == null ? "" : "?" + url.encodedQuery();
    StringBuilder head = new StringBuilder(request.method() + " ");
    head.append(toProxy ? url : url.encodedPath() + query).append(" HTTP/1.1\r\n");
    Headers headers = request.headers().newBuilder().set("Connection", "close").build();
    for (int i = 0; i < headers.size(); i++) {
      head.append(headers.name(i)).append(": ").append(headers.value(i)).append("\r\n");
    }
    try (Socket socket = connection.socket()) {
      socket.getOutputStream().write((head + "\r\n").getBytes(UTF_8));
      Matcher location = HEADER.matcher(readHead(new BufferedInputStream(socket.getInputStream())));
      if (!location.find()) {
        throw new RequestRefusedException("a redirect whose target cannot be read");
      }
      throw new Found(percentEncoded(location.group(1).strip()));
    }
  }

  /** Returns one character for each byte. */
  private static String readHead(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    int lineEnds = 0;
    for (int next; lineEnds < 2 && head.length() < MAX_HEAD_BYTES && (next = in.read()) >= 0; ) {
      head.append((char) next);
      lineEnds = next == '\n' ? lineEnds + 1 : next == '\r' ? lineEnds : 0;
    }
    return head.toString();
  }

  private static String percentEncoded(String bytes) {
    return bytes
        .chars()
        .mapToObj(c -> c < 0x80 ? Character.toString(c) : "%%%02X".formatted(c))
        .collect(Collectors.joining());
  }
}
