package dev.blz.activities.embedding.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.embedding.model.Embedder;
import dev.blz.activities.embedding.model.SemanticSettings;
import dev.blz.activities.fetch.FailureClassifier;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.RequestBody;

/** A model behind an OpenAI-compatible API. The API key is sent only to that address. */
public final class RemoteModel implements Embedder {

  private static final Duration BATCH_TIMEOUT = Duration.ofMinutes(2);
  private static final Duration QUERY_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration QUERY_COOLDOWN = Duration.ofSeconds(30);
  private static final long MAX_RESPONSE_BYTES = 64L << 20;

  private final HttpUrl endpoint;
  private final String model;
  private final String apiKey;
  private final int batchSize;
  private final RequestRateLimiter rateLimiter;
  private final Fetcher fetcher;

  private volatile long lastQueryTimeoutNanos = System.nanoTime() - QUERY_COOLDOWN.toNanos();

  private record Request(String model, List<String> input) {}

  /** Validates the settings without making a request. */
  public RemoteModel(Settings settings) {
    endpoint = endpoint(settings.get(SemanticSettings.URL));
    if (settings.find(SemanticSettings.MODEL).isEmpty()) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          SemanticSettings.URL.key() + " is set, but no model is named.",
          "Set " + SemanticSettings.MODEL.key() + " to one that the service has.");
    }
    model = settings.get(SemanticSettings.MODEL);
    apiKey = settings.get(SemanticSettings.API_KEY);
    batchSize = settings.get(SemanticSettings.BATCH_SIZE);
    rateLimiter = new RequestRateLimiter(settings.get(SemanticSettings.REQUESTS_PER_MINUTE));
    List<String> headers =
        apiKey.isEmpty() ? List.of() : List.of("Authorization: Bearer " + apiKey);
    fetcher = new Fetcher(settings, new SiteAccess(endpoint.toString(), headers, true));
  }

  /** Accepts the URL of the server, of the API's root or of the endpoint itself. */
  private static HttpUrl endpoint(String address) {
    HttpUrl url = HttpUrl.parse(address);
    if (url == null) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          SemanticSettings.URL.key() + " is not a URL.",
          "Give one such as http://localhost:11434/v1.");
    }
    String path = url.encodedPath().equals("/") ? "/v1" : url.encodedPath();
    return url.newBuilder()
        .encodedPath(path.replaceFirst("(/embeddings)?/?$", "/embeddings"))
        .build();
  }

  public String privacyNotice() {
    boolean isLoopback = endpoint.host().matches("localhost|127(\\.\\d+){3}|::1");
    return "The text of the pages, and each query, will %s to %s to be embedded by %s."
        .formatted(isLoopback ? "be sent" : "leave this machine: it goes", hostAndPort(), model);
  }

  private String hostAndPort() {
    return endpoint.host() + ":" + endpoint.port();
  }

  /** Includes the address, because two services may use one name for different models. */
  @Override
  public String identity() {
    return "api " + hostAndPort() + endpoint.encodedPath() + " " + model;
  }

  @Override
  public int batchSize() {
    return batchSize;
  }

  @Override
  public int parallelism() {
    return 2;
  }

  @Override
  public List<float[]> embed(List<String> texts, boolean background) {
    RequestBody body =
        RequestBody.create(
            Json.bytes(new Request(model, texts)), MediaType.get("application/json"));
    FetchRequest request =
        FetchRequest.post(endpoint.toString(), body)
            .withErrorBodies()
            .withLimit(MAX_RESPONSE_BYTES);
    RetrySchedule retries = new RetrySchedule();
    while (true) {
      FetchResult result = background ? fetchBatch(request) : fetchQuery(request);
      if (result instanceof Response response && response.status() / 100 == 2) {
        return vectors(parse(response), texts.size());
      }
      FetchFailure failure = failure(result);
      Optional<Duration> wait =
          background && !isOutOfQuota(result) ? retries.waitAfter(failure) : Optional.empty();
      rateLimiter.backOff(wait.orElseThrow(() -> toException(failure, result)));
    }
  }

  /** OpenAI answers 429 for an empty account too, which no wait mends. */
  private static boolean isOutOfQuota(FetchResult result) {
    return result instanceof Response response
        && parse(response).at("/error/code").asText().equals("insufficient_quota");
  }

  private FetchResult fetchBatch(FetchRequest request) {
    rateLimiter.acquire();
    return fetcher.fetch(request, BATCH_TIMEOUT);
  }

  /** After a timeout, queries fail at once for a while, so that a hung service delays only one. */
  private FetchResult fetchQuery(FetchRequest request) {
    long start = System.nanoTime();
    if (start - lastQueryTimeoutNanos < QUERY_COOLDOWN.toNanos()) {
      return new FetchResult.Failed(
          FetchFailure.of(FetchFailure.Kind.TRANSIENT, "it did not answer a moment ago"));
    }
    FetchResult result = fetcher.fetch(request, QUERY_TIMEOUT);
    if (System.nanoTime() - start >= QUERY_TIMEOUT.toNanos()) {
      lastQueryTimeoutNanos = System.nanoTime();
    }
    return result;
  }

  private static FetchFailure failure(FetchResult result) {
    if (result instanceof Response response) {
      return FailureClassifier.ofStatus(response.status(), response.headers());
    }
    return result instanceof FetchResult.Failed failed
        ? failed.failure()
        : FetchFailure.permanent("it redirects elsewhere");
  }

  private BlzException toException(FetchFailure failure, FetchResult result) {
    JsonNode body =
        result instanceof Response response ? parse(response) : Json.MAPPER.missingNode();
    JsonNode error = body.path("error");
    String detail = (error.isObject() ? error.path("message") : error).asText("");
    detail = FailureClassifier.printable(apiKey.isEmpty() ? detail : detail.replace(apiKey, "***"));
    String message =
        "The embedding service at %s failed: %s%s."
            .formatted(
                hostAndPort(), failure.message(), detail.isEmpty() ? "" : " (" + detail + ")");
    if (failure.kind() == FetchFailure.Kind.LOGIN_REQUIRED) {
      return new BlzException(
          ErrorCode.LOGIN_REQUIRED, message, "Check " + SemanticSettings.API_KEY.key() + ".");
    }
    return failure.isRetryable()
        ? new BlzException(ErrorCode.UNREACHABLE, message, "Try again when it answers.")
        : misconfigured(message);
  }

  private static BlzException misconfigured(String message) {
    return new BlzException(
        ErrorCode.FAILED,
        message,
        "Check %s, %s and %s."
            .formatted(
                SemanticSettings.URL.key(),
                SemanticSettings.MODEL.key(),
                SemanticSettings.BATCH_SIZE.key()));
  }

  private static JsonNode parse(Response response) {
    try {
      return Json.MAPPER.readTree(new String(response.bytes(), UTF_8));
    } catch (JsonProcessingException notJson) {
      return Json.MAPPER.missingNode();
    }
  }

  /** Returns the vectors in the order of the texts, which the response may not keep. */
  private List<float[]> vectors(JsonNode response, int count) {
    Map<Integer, float[]> vectors = new TreeMap<>();
    for (JsonNode item : response.path("data")) {
      JsonNode numbers = item.path("embedding");
      int index = item.path("index").asInt(vectors.size());
      if (index >= 0
          && index < count
          && numbers.isArray()
          && numbers.valueStream().allMatch(JsonNode::isNumber)) {
        vectors.put(index, Json.MAPPER.convertValue(numbers, float[].class));
      }
    }
    if (vectors.size() != count) {
      throw misconfigured(
          "The embedding service at %s gave %d vectors for %d texts."
              .formatted(hostAndPort(), vectors.size(), count));
    }
    return List.copyOf(vectors.values());
  }

  @Override
  public void close() {
    fetcher.close();
  }
}
