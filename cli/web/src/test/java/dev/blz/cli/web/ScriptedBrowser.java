package dev.blz.cli.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.activities.subprocess.Programs;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import org.awaitility.core.ConditionFactory;

/**
 * One tab of a real Chromium, driven over its DevTools pipe. Unlike the extractor's browser it
 * makes its own requests, and only to loopback.
 */
final class ScriptedBrowser implements AutoCloseable {
  private static final String WITH_PIPES = "exec \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1";

  /** Uncaught exceptions, and what the content security policy has refused. */
  final List<String> errors = new ArrayList<>();

  private final Process process;
  private final Scanner messages;
  private String session;
  private int lastId;

  ScriptedBrowser(Path profile) throws IOException {
    Programs programs = new Programs(System.getenv());
    Path binary =
        programs
            .find("chromium", "chromium-browser", "google-chrome")
            .orElseThrow(() -> Prerequisites.skip("Install Chromium or Chrome."));
    process =
        programs.start(
            List.of(
                "/bin/sh",
                "-c",
                WITH_PIPES,
                "sh",
                binary.toString(),
                "--headless",
                "--remote-debugging-pipe",
                "--no-sandbox",
                "--no-startup-window",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ^NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + profile));
    messages = new Scanner(process.getInputStream(), UTF_8).useDelimiter("\0");
    call(
        "Browser.grantPermissions",
        Map.of("permissions", List.of("clipboardReadWrite", "clipboardSanitizedWrite")));
    String tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .get("sessionId")
            .asText();
    call("Runtime.enable", Map.of());
    call("Log.enable", Map.of());
    call("Emulation.setFocusEmulationEnabled", Map.of("enabled", true));
  }

  void open(String url, int width) {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 700, "deviceScaleFactor", 1, "mobile", false));
    call("Page.navigate", Map.of("url", url));
  }

  void type(String text) {
    call("Input.insertText", Map.of("text", text));
  }

  /** Presses a letter or a named key, such as {@code ArrowDown}. */
  void press(String key) {
    String text = key.equals("Enter") ? "\r" : key.length() == 1 ? key : "";
    call("Input.dispatchKeyEvent", Map.of("type", "keyDown", "key", key, "text", text));
    call("Input.dispatchKeyEvent", Map.of("type", "keyUp", "key", key));
  }

  /** Waits for a link or a button with this label, and activates it by keyboard. */
  void activate(String label) {
    awaitTrue(
        """
        [...document.querySelectorAll('main a, main button')]
            .filter((control) => control.textContent === '%s')
            .some((control) => (control.focus(), control === document.activeElement))
        """
            .formatted(label));
    press("Enter");
  }

  /** Waits until the text of the elements that a selector matches contains a part. */
  void awaitText(String selector, String part) {
    String texts = "[...document.querySelectorAll('%s')].map((it) => it.innerText).join('|')";
    patiently().untilAsserted(() -> assertThat(evaluate(texts.formatted(selector))).contains(part));
  }

  void awaitTrue(String expression) {
    patiently().alias(expression).until(() -> evaluate(expression).equals("true"));
  }

  String evaluate(String expression) {
    return call("Runtime.evaluate", Map.of("expression", expression, "awaitPromise", true))
        .at("/result/value")
        .asText();
  }

  private static ConditionFactory patiently() {
    return await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(30))
        .atMost(Duration.ofMinutes(1));
  }

  private JsonNode call(String method, Map<String, Object> parameters) {
    ObjectNode command = Json.MAPPER.createObjectNode().put("id", ++lastId).put("method", method);
    command.putPOJO("params", parameters);
    if (session != null) {
      command.put("sessionId", session);
    }
    return UncheckedIo.get(
        () -> {
          process.getOutputStream().write((command + "\0").getBytes(UTF_8));
          process.getOutputStream().flush();
          return reply();
        });
  }

  private JsonNode reply() throws IOException {
    while (true) {
      JsonNode message = Json.MAPPER.readTree(messages.next());
      if (message.path("id").asInt() == lastId) {
        return message.path("result");
      }
      if (message.path("method").asText().equals("Runtime.exceptionThrown")
          || message.at("/params/entry/source").asText().equals("security")) {
        errors.add(message.path("params").toString());
      }
    }
  }

  /** The browser exits when its pipe closes. */
  @Override
  public void close() throws IOException {
    List<ProcessHandle> children = process.descendants().toList();
    process.getOutputStream().close();
    Polling.until(Duration.ofSeconds(10), () -> !process.isAlive());
    children.forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
