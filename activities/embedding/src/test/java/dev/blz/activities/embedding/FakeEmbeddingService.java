package dev.blz.activities.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.library.disk.Json;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.testkit.LocalSite.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** An OpenAI-compatible embedding service whose vectors count the words of a few topics. */
final class FakeEmbeddingService implements AutoCloseable {
  private static final List<String> TOPICS =
      List.of("car|automobile|engine", "dog|puppy|leash", "bread|loaf|yeast");

  final LocalSite site = new LocalSite();
  volatile int dimensions = 1536;

  FakeEmbeddingService() {
    site.route("/v1/embeddings", this::respond);
  }

  Map<String, String> variables() {
    return new HashMap<>(
        Map.of(
            "BLZ_SEMANTIC_URL", site.url("/v1"),
            "BLZ_SEMANTIC_MODEL", "topics",
            "BLZ_SEMANTIC_REQUESTS_PER_MINUTE", "600000"));
  }

  /** Every text that the service has received. */
  List<String> texts() {
    return site.requests().stream().flatMap(request -> inputs(request).stream()).toList();
  }

  static List<String> inputs(Request request) {
    try {
      return Json.MAPPER
          .readTree(request.body())
          .get("input")
          .valueStream()
          .map(JsonNode::asText)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Reply json(int status, String body) {
    return Reply.of(status, "application/json", body.getBytes(UTF_8));
  }

  /** Returns the vectors in reverse order, which the API allows. */
  private Reply respond(Request request) {
    List<String> inputs = inputs(request);
    List<Object> data = new ArrayList<>();
    for (int i = inputs.size() - 1; i >= 0; i--) {
      data.add(Map.of("index", i, "embedding", vector(inputs.get(i))));
    }
    return Reply.ok("application/json", Json.bytes(Map.of("data", data)));
  }

  private int[] vector(String text) {
    int[] vector = new int[dimensions];
    for (int topic = 0; topic < TOPICS.size(); topic++) {
      vector[topic] = 5 * (int) Pattern.compile(TOPICS.get(topic)).matcher(text).results().count();
    }
    vector[TOPICS.size() + Math.floorMod(text.hashCode(), dimensions - TOPICS.size())] = 1;
    return vector;
  }

  @Override
  public void close() {
    site.close();
  }
}
