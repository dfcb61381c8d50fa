package dev.blz.activities.extract.firecrawl;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.fetch.FailureClassifier;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchFailure.Kind;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** The outcome of a call to Firecrawl. */
sealed interface FirecrawlReply {
  record Success(JsonNode body) implements FirecrawlReply {}

  /** {@code maybeBilled} means that the client gave up on a call that may have completed. */
  record Failed(FetchFailure failure, boolean maybeBilled) implements FirecrawlReply {}

  /** No call can work until the user acts. */
  record Halted(Problem problem) implements FirecrawlReply {}

  /** Classifies a response by Firecrawl's own status and error code, not by the page's. */
  static FirecrawlReply of(int status, Headers headers, JsonNode body, String baseUrl) {
    if (status == 200 && body.path("success").asBoolean()) {
      return new Success(body);
    }
    String error =
        FailureClassifier.printable(body.path("error").asText().replaceAll("fc-[\\w-]+", "fc-..."));
    String message = "Firecrawl answered " + status + (error.isEmpty() ? "" : ": " + error);
    String key = FirecrawlSettings.API_KEY.key();
    return switch (status) {
      case 401 ->
          halted(
              ErrorCode.LOGIN_REQUIRED,
              "Firecrawl does not accept the API key.",
              "Set " + key + " to a valid key, or use --extractor native.");
      case 402 ->
          halted(
              ErrorCode.OVER_BUDGET,
              "The Firecrawl account has no credits left.",
              "Add credits, or use --extractor native.");
      case 404, 405 ->
          halted(
              ErrorCode.UNREACHABLE,
              baseUrl + " does not serve Firecrawl's v2 API.",
              "Check " + FirecrawlSettings.URL.key() + ".");
      default ->
          new Failed(
              new FetchFailure(kindOf(status, body), message, null, retryAfter(headers, body)),
              false);
    };
  }

  private static Kind kindOf(int status, JsonNode body) {
    if (status == 429) {
      return Kind.THROTTLED;
    }
    String code = body.path("code").asText();
    boolean permanent = code.matches("SCRAPE_(DNS_RESOLUTION|SSL|UNSUPPORTED_FILE)_ERROR");
    boolean retryable = !permanent && (status == 200 || status == 408 || status >= 500);
    return retryable ? Kind.TRANSIENT : Kind.PERMANENT;
  }

  static FirecrawlReply halted(ErrorCode code, String message, String hint) {
    return new Halted(new Problem(code, message, hint));
  }

  /** Firecrawl releases report the wait in different places. */
  private static @Nullable Duration retryAfter(Headers headers, JsonNode body) {
    Duration inHeader = FailureClassifier.retryAfter(headers);
    if (inHeader != null) {
      return inHeader;
    }
    Matcher inMessage =
        Pattern.compile("retry after (\\d{1,6})s").matcher(body.path("error").asText());
    return Stream.of(body.path("retry_after_seconds"), body.at("/details/retryAfterSeconds"))
        .filter(JsonNode::isNumber)
        .map(seconds -> Duration.ofSeconds(seconds.asInt()))
        .findFirst()
        .orElse(inMessage.find() ? Duration.ofSeconds(Long.parseLong(inMessage.group(1))) : null);
  }
}
