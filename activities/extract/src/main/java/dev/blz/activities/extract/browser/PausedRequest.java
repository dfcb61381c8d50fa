package dev.blz.activities.extract.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.Pacer;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import okhttp3.Headers;
import okhttp3.RequestBody;

/** A request that the browser has paused until it is fulfilled or refused. */
record PausedRequest(Chromium browser, JsonNode event) {
  /** These headers describe the transfer, or would make the browser request something else. */
  private static final Pattern DROPPED_HEADERS =
      Pattern.compile(
          "(?i)content-(encoding|length)|transfer-encoding|connection|host|if-.*|link|alt-svc|sec-.*");

  String url() {
    return event.at("/request/url").asText();
  }

  String urlWithFragment() {
    return url() + event.at("/request/urlFragment").asText();
  }

  String method() {
    return event.at("/request/method").asText();
  }

  /** The resource type, such as {@code Script}, {@code XHR} or {@code Image}. */
  String type() {
    return event.path("resourceType").asText();
  }

  /** The equivalent request for the fetcher. The browser follows any redirect itself. */
  FetchRequest toFetch(Pacer pacer) {
    Headers.Builder headers = new Headers.Builder();
    for (Map.Entry<String, JsonNode> header : event.at("/request/headers").properties()) {
      String value = header.getValue().asText();
      if (!DROPPED_HEADERS.matcher(header.getKey()).matches() && value.matches("[ -~]*")) {
        headers.add(header.getKey(), value);
      }
    }
    byte[] postData = event.at("/request/postData").asText().getBytes(UTF_8);
    RequestBody body = method().equals("POST") ? RequestBody.create(postData) : null;
    return FetchRequest.of(method(), url(), body)
        .withHeaders(headers.build())
        .withRedirectFilter(target -> false)
        .withPacer(pacer)
        .withErrorBodies();
  }

  void fulfill(int status, Headers headers, byte[] body) {
    List<Map<String, String>> forwarded =
        IntStream.range(0, headers.size())
            .filter(i -> !DROPPED_HEADERS.matcher(headers.name(i)).matches())
            .filter(i -> headers.name(i).matches("[\\w-]+") && headers.value(i).matches("[ -~]*"))
            .mapToObj(i -> Map.of("name", headers.name(i), "value", headers.value(i)))
            .toList();
    browser.sendAndForget(
        "Fetch.fulfillRequest",
        Map.ofEntries(
            Map.entry("requestId", event.path("requestId").asText()),
            Map.entry("responseCode", status),
            Map.entry("responsePhrase", "-"),
            Map.entry("responseHeaders", forwarded),
            Map.entry("body", Base64.getEncoder().encodeToString(body))));
  }

  void refuse() {
    String id = event.path("requestId").asText();
    browser.sendAndForget(
        "Fetch.failRequest", Map.of("requestId", id, "errorReason", "BlockedByClient"));
  }
}
