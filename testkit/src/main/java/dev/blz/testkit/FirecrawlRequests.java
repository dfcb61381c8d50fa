package dev.blz.testkit;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Firecrawl's validation of requests: one unknown key, null or value out of range fails. */
final class FirecrawlRequests {
  private static final Set<String> FORMATS =
      Set.of("markdown", "html", "rawHtml", "links", "changeTracking");

  private static final Map<String, Predicate<JsonNode>> SCRAPE =
      Map.ofEntries(
          Map.entry("url", FirecrawlRequests::isUrl),
          Map.entry("origin", JsonNode::isTextual),
          Map.entry(
              "formats",
              value ->
                  value.isArray() && value.valueStream().allMatch(FirecrawlRequests::isFormat)),
          Map.entry("onlyMainContent", JsonNode::isBoolean),
          Map.entry("includeTags", FirecrawlRequests::isTexts),
          Map.entry("excludeTags", FirecrawlRequests::isTexts),
          Map.entry("maxAge", between(0, Long.MAX_VALUE)),
          Map.entry("storeInCache", JsonNode::isBoolean),
          Map.entry("timeout", between(1000, 300_000)),
          Map.entry("waitFor", between(0, 60_000)),
          Map.entry("headers", JsonNode::isObject),
          Map.entry("skipTlsVerification", JsonNode::isBoolean),
          Map.entry("proxy", value -> value.asText().matches("basic|auto|enhanced")),
          Map.entry("parsers", JsonNode::isArray),
          Map.entry("blockAds", JsonNode::isBoolean),
          Map.entry("removeBase64Images", JsonNode::isBoolean),
          Map.entry("mobile", JsonNode::isBoolean));

  private static final Map<String, Predicate<JsonNode>> MAP =
      Map.of(
          "url",
          FirecrawlRequests::isUrl,
          "origin",
          JsonNode::isTextual,
          "limit",
          between(1, 30_000),
          "sitemap",
          value -> value.asText().matches("include|skip|only"),
          "includeSubdomains",
          JsonNode::isBoolean,
          "ignoreQueryParameters",
          JsonNode::isBoolean,
          "search",
          JsonNode::isTextual,
          "timeout",
          between(1, Long.MAX_VALUE));

  private FirecrawlRequests() {}

  static Optional<String> faultInScrape(JsonNode request) {
    Set<String> formats = formats(request).keySet();
    return formats.contains("changeTracking") && !formats.contains("markdown")
        ? Optional.of("The changeTracking format requires the markdown format")
        : fault(request, SCRAPE);
  }

  static Optional<String> faultInMap(JsonNode request) {
    return fault(request, MAP);
  }

  /** The formats asked for, by name. */
  static Map<String, JsonNode> formats(JsonNode request) {
    Map<String, JsonNode> formats = new HashMap<>();
    request.path("formats").forEach(format -> formats.put(nameOf(format), format));
    return formats.isEmpty() ? Map.of("markdown", request.path("formats")) : formats;
  }

  private static Optional<String> fault(JsonNode request, Map<String, Predicate<JsonNode>> fields) {
    if (!request.has("url")) {
      return Optional.of("Required: url");
    }
    return request
        .propertyStream()
        .filter(
            field -> !fields.getOrDefault(field.getKey(), unknown -> false).test(field.getValue()))
        .map(field -> "Unrecognized key or invalid value: " + field.getKey())
        .findFirst();
  }

  private static boolean isUrl(JsonNode value) {
    return value.asText().matches("https?://[^/]*\\.[^/]+.*");
  }

  private static boolean isTexts(JsonNode value) {
    return value.isArray() && value.valueStream().allMatch(JsonNode::isTextual);
  }

  private static boolean isFormat(JsonNode format) {
    return FORMATS.contains(nameOf(format))
        && format
            .propertyStream()
            .allMatch(
                field -> field.getKey().matches("type|tag|modes") && !field.getValue().isNull());
  }

  private static String nameOf(JsonNode format) {
    return (format.isObject() ? format.path("type") : format).asText();
  }

  private static Predicate<JsonNode> between(long least, long most) {
    return value -> value.isIntegralNumber() && value.asLong() >= least && value.asLong() <= most;
  }
}
