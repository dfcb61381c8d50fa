package dev.blz.activities.extract.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.fetch.FailureClassifier;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openqa.selenium.devtools.Command;
import org.openqa.selenium.devtools.Connection;
import org.openqa.selenium.devtools.Event;
import org.openqa.selenium.devtools.idealized.target.model.SessionID;
import org.openqa.selenium.json.JsonInput;
import org.openqa.selenium.remote.http.ClientConfig;

/** A running browser. It pauses every request until blz fulfills or refuses it. */
final class Chromium implements AutoCloseable {
  private static final Duration COMMAND_TIMEOUT = Duration.ofSeconds(60);
  private static final long POLL_MILLIS = 100;

  private final Path profile;
  private final Process process;
  private final DevToolsPipe pipe;
  private final Connection devTools;
  private final Map<String, Consumer<PausedRequest>> byFrame = new ConcurrentHashMap<>();
  private volatile String lastErrorLine = "";
  private volatile boolean broken;

  private Chromium(Path profile, Process process) {
    this.profile = profile;
    this.process = process;
    this.pipe = new DevToolsPipe(process);
    this.devTools = new Connection(pipe, "ws://pipe", ClientConfig.defaultConfig());
  }

  static Chromium start(Path binary) throws BrowserException {
    Chromium browser;
    try {
      Path profile = Files.createTempDirectory("blz-browser");
      browser = new Chromium(profile, BrowserLauncher.start(binary, profile));
    } catch (IOException e) {
      throw new BrowserException(String.valueOf(e.getMessage()), e);
    }
    DaemonThreads.start("browser-errors", browser::readErrors);
    browser.devTools.addListener(
        new Event<>("Fetch.requestPaused", Chromium::toJson),
        (sequence, event) -> browser.dispatch(event));
    try {
      browser.call("Fetch.enable", Map.of());
      return browser;
    } catch (BrowserException e) {
      browser.close();
      throw new BrowserException((e.getMessage() + ". " + browser.lastErrorLine).strip(), e);
    }
  }

  boolean isUsable() {
    return !broken && !pipe.hasEnded() && process.isAlive();
  }

  /** Passes a tab's main-frame requests to a consumer. Other frames' requests are refused. */
  void route(String frameId, Consumer<PausedRequest> requests) {
    byFrame.put(frameId, requests);
  }

  void unroute(String frameId) {
    byFrame.remove(frameId);
  }

  /** Sends a command to a tab's session, or to the browser itself if the session is null. */
  Future<JsonNode> send(@Nullable String session, String method, Map<String, Object> parameters) {
    return devTools.send(
        session == null ? null : new SessionID(session),
        new Command<>(method, parameters, Chromium::toJson));
  }

  /** Sends a command and ignores the result, since its request or tab may be gone already. */
  void sendAndForget(String method, Map<String, Object> parameters) {
    Future<JsonNode> unused = send(null, method, parameters);
  }

  /** Runs a command that no page can delay. If it times out, the browser is marked as broken. */
  JsonNode call(String method, Map<String, Object> parameters) throws BrowserException {
    Future<JsonNode> result = send(null, method, parameters);
    long deadline = System.nanoTime() + COMMAND_TIMEOUT.toNanos();
    try {
      while (isUsable() && System.nanoTime() - deadline < 0) {
        try {
          return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillWaiting) {
          // Check again whether the browser is alive.
        }
      }
    } catch (ExecutionException e) {
      throw new BrowserException("it refused " + method, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BrowserException("it was interrupted", e);
    }
    String reason = isUsable() ? "it does not answer" : "it exited";
    broken = true;
    throw new BrowserException(reason, null);
  }

  private void dispatch(JsonNode event) {
    byFrame
        .getOrDefault(event.path("frameId").asText(), PausedRequest::refuse)
        .accept(new PausedRequest(this, event));
  }

  private static JsonNode toJson(JsonInput json) {
    Object value = json.read(Object.class);
    return Json.MAPPER.valueToTree(value);
  }

  private void readErrors() {
    try (BufferedReader errors = process.errorReader(UTF_8)) {
      for (String line = errors.readLine(); line != null; line = errors.readLine()) {
        if (!line.isBlank() && !lastErrorLine.contains("FATAL")) {
          lastErrorLine = FailureClassifier.printable(line);
        }
      }
    } catch (IOException e) {
      // The browser is gone.
    }
  }

  /** Ends the browser and all its processes, and deletes its files. */
  @Override
  public void close() {
    boolean responsive = isUsable();
    broken = true;
    List<ProcessHandle> descendants = process.descendants().toList();
    if (responsive) {
      devTools.close();
      awaitExit();
    }
    descendants.forEach(ProcessHandle::destroyForcibly);
    awaitExit();
    process.destroyForcibly();
    AtomicFiles.deleteTree(profile);
  }

  private void awaitExit() {
    try {
      process.waitFor(3, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
