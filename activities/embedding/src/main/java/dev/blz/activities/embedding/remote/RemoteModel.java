package dev.blz.activities.embedding.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.embedding.model.Embedder;
import dev.blz.activities.embedding.model.SemanticSettings;
import dev.blz.activities.fetch.FailureClassifier;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Answer;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.RequestBody;

/** A model behind an OpenAI-compatible API. The key goes to that address and nowhere else. */
public final class RemoteModel implements Embedder {
  private static final int ATTEMPTS = 4;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(60);
  private static final Duration BATCH_TIME = Duration.ofMinutes(2);
  private static final Duration QUERY_TIME = Duration.ofSeconds(5);
  private static final Duration SILENCE_REMEMBERED = Duration.ofSeconds(30);
  private static final long LARGEST_ANSWER = 64L << 20;

  private final HttpUrl endpoint;
  private final String model;
  private final String key;
  private final int batchSize;
  private final RequestRateLimiter rate;
  private final Fetcher fetcher;

  /** When a query last waited in vain, by {@link System#nanoTime}. */
  private volatile long silentSince = System.nanoTime() - SILENCE_REMEMBERED.toNanos();

  private record Request(String model, List<String> input) {}

  /** Throws for settings that cannot work, and makes no request. */
  public RemoteModel(Settings settings) {
    endpoint = endpoint(settings.get(SemanticSettings.URL));
    model =
        settings
            .find(SemanticSettings.MODEL)
            .orElseThrow(
                () ->
                    new BlzException(
                        ErrorCode.INVALID_INPUT,
                        SemanticSettings.URL.key() + " is set, but no model is named.",
                        "Set " + SemanticSettings.MODEL.key() + " to one that the service has."));
    key = settings.get(SemanticSettings.API_KEY);
    batchSize = settings.get(SemanticSettings.BATCH_SIZE);
    rate = new RequestRateLimiter(settings.get(SemanticSettings.REQUESTS_PER_MINUTE));
    List<String> headers = key.isEmpty() ? List.of() : List.of("Authorization: Bearer " + key);
    fetcher = new Fetcher(settings, new SiteAccess(endpoint.toString(), headers, true));
  }

  /** People give the server, the API's root or the endpoint itself. */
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

  /** What the user must know before any text is sent. */
  public String notice() {
    boolean here = endpoint.host().matches("localhost|127(\\.\\d+){3}|::1");
    return (here
            ? "The text of the pages, and each query, will be sent"
            : "The text of the pages, and each query, will leave this machine: it goes")
        + " to "
        + service()
        + " to be embedded by "
        + model
        + ".";
  }

  private String service() {
    return endpoint.host() + ":" + endpoint.port();
  }

  /** Two services may mean different models by one name. */
  @Override
  public String identity() {
    return "api " + service() + endpoint.encodedPath() + " " + model;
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
  public List<float[]> embed(List<String> texts, boolean patient) {
    RequestBody body =
        RequestBody.create(
            Json.bytes(new Request(model, texts)), MediaType.get("application/json"));
    FetchRequest request =
        FetchRequest.post(endpoint.toString(), body)
            .withErrorsAsAnswers()
            .withLimit(LARGEST_ANSWER);
    for (int attempt = 1; ; attempt++) {
      FetchResult result = patient ? askInTurn(request) : askAtOnce(request);
      if (result instanceof Answer answer && answer.status() / 100 == 2) {
        return vectors(parse(answer), texts.size());
      }
      FetchFailure failure = failure(result);
      Duration pause =
          requireNonNullElse(failure.retryAfter(), FIRST_PAUSE.multipliedBy(1L << (attempt - 1)));
      if (!patient
          || !mayPass(failure)
          || attempt == ATTEMPTS
          || pause.compareTo(LONGEST_PAUSE) > 0) {
        throw refusal(failure, result);
      }
      rate.holdOff(pause);
    }
  }

  private FetchResult askInTurn(FetchRequest request) {
    rate.await();
    return fetcher.fetch(request, BATCH_TIME);
  }

  /** A service that hangs makes one query wait, not each. */
  private FetchResult askAtOnce(FetchRequest request) {
    long start = System.nanoTime();
    if (start - silentSince < SILENCE_REMEMBERED.toNanos()) {
      return new FetchResult.Failed(
          FetchFailure.of(FetchFailure.Kind.TRANSIENT, "it did not answer a moment ago"));
    }
    FetchResult result = fetcher.fetch(request, QUERY_TIME);
    if (System.nanoTime() - start >= QUERY_TIME.toNanos()) {
      silentSince = System.nanoTime();
    }
    return result;
  }

  private static FetchFailure failure(FetchResult result) {
    if (result instanceof Answer answer) {
      return FailureClassifier.ofStatus(answer.status(), answer.headers());
    }
    return result instanceof FetchResult.Failed failed
        ? failed.failure()
        : FetchFailure.of(FetchFailure.Kind.PERMANENT, "it redirects elsewhere");
  }

  private static boolean mayPass(FetchFailure failure) {
    return failure.kind() == FetchFailure.Kind.THROTTLED
        || failure.kind() == FetchFailure.Kind.TRANSIENT;
  }

  private BlzException refusal(FetchFailure failure, FetchResult result) {
    JsonNode error =
        result instanceof Answer answer ? parse(answer).path("error") : Json.MAPPER.missingNode();
    String said = (error.isObject() ? error.path("message") : error).asText("");
    said = FailureClassifier.printable(key.isEmpty() ? said : said.replace(key, "***"));
    String message =
        "The embedding service at %s failed: %s%s."
            .formatted(service(), failure.message(), said.isEmpty() ? "" : " (" + said + ")");
    if (failure.kind() == FetchFailure.Kind.LOGIN_REQUIRED) {
      return new BlzException(
          ErrorCode.LOGIN_REQUIRED, message, "Check " + SemanticSettings.API_KEY.key() + ".");
    }
    return mayPass(failure)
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

  private static JsonNode parse(Answer answer) {
    try {
      return Json.MAPPER.readTree(new String(answer.bytes(), UTF_8));
    } catch (JsonProcessingException gatewayPage) {
      return Json.MAPPER.missingNode();
    }
  }

  /** In the order of the texts, which an answer need not keep. */
  private List<float[]> vectors(JsonNode answer, int count) {
    Map<Integer, float[]> vectors = new TreeMap<>();
    for (JsonNode item : answer.path("data")) {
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
              .formatted(service(), vectors.size(), count));
    }
    return List.copyOf(vectors.values());
  }

  @Override
  public void close() {
    fetcher.close();
  }
}
