package dev.blz.cli.commands.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.cli.Blz;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerCommandTest {
  @TempDir Path folder;

  @AfterEach
  void stop() {
    Blz.in(folder).run("worker", "stop");
  }

  @Test
  void statusStartsNothing() {
    Blz blz = Blz.in(folder);

    assertThat(blz.run("worker", "status", "--jsonl").stdout())
        .isEqualTo("{\"engine\":\"local\",\"worker\":null,\"server\":null,\"uiUrl\":null}\n");
    assertThat(blz.run("worker", "stop").stdout()).isEqualTo("Nothing was running.\n");
    assertThat(blz.run("ui", "nothing").exitCode()).isEqualTo(3);
    assertThat(blz.home().data()).doesNotExist();
  }

  @Test
  void uiStartsTheServerAndTheWorkerServesMetricsToItsToken() throws IOException {
    Blz blz = Blz.in(folder).onLocalEngine();

    String ui = blz.run("ui").stdout().strip();

    JsonNode status = blz.run("worker", "status", "--json").json();
    assertThat(status.get("uiUrl").asText()).isEqualTo(ui);
    assertThat(status.at("/server/address").asText()).startsWith("127.0.0.1:");
    assertThat(get(ui, "").getResponseCode()).isEqualTo(200);
    String metrics = status.at("/worker/url").asText() + "/metrics";
    String token = Files.readString(Path.of(status.at("/worker/tokenFile").asText())).strip();
    assertThat(get(metrics, "").getResponseCode()).isEqualTo(401);
    assertThat(get(metrics, token).getInputStream()).asString(UTF_8).contains("jvm_memory_used");
    assertThat(blz.run("worker", "stop").stdout()).isEqualTo("Stopped.\n");
    assertThat(blz.run("worker", "status").stdout()).contains("Worker  not", "Server  not");
  }

  private static HttpURLConnection get(String url, String token) throws IOException {
    var http = (HttpURLConnection) URI.create(url).toURL().openConnection(java.net.Proxy.NO_PROXY);
    http.setRequestProperty("Authorization", "Bearer " + token);
    return http;
  }
}
