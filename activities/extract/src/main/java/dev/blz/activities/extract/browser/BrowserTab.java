package dev.blz.activities.extract.browser;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A tab in a browser context of its own, so its cookies and storage end with it. */
final class BrowserTab implements AutoCloseable {
  private final Chromium browser;
  private final String contextId;
  private final BlockingQueue<PausedRequest> requests = new LinkedBlockingQueue<>();
  private String frameId = "";
  private String sessionId = "";

  BrowserTab(Chromium browser) throws BrowserException {
    this.browser = browser;
    this.contextId =
        browser.call("Target.createBrowserContext", Map.of()).path("browserContextId").asText();
  }

  /** Opens a blank page. This is not in the constructor, so that a failure still closes the tab. */
  void open() throws BrowserException {
    browser.call(
        "Browser.setDownloadBehavior", Map.of("behavior", "deny", "browserContextId", contextId));
    Map<String, Object> target =
        Map.of("url", "about:blank", "browserContextId", contextId, "width", 1440, "height", 1200);
    frameId = browser.call("Target.createTarget", target).path("targetId").asText();
    browser.route(frameId, requests::add);
    Map<String, Object> attachment = Map.of("targetId", frameId, "flatten", true);
    sessionId = browser.call("Target.attachToTarget", attachment).path("sessionId").asText();
  }

  Future<JsonNode> send(String method, Map<String, Object> parameters) {
    return browser.send(sessionId, method, parameters);
  }

  /** Waits for the page's next request, up to the timeout. */
  Optional<PausedRequest> nextRequest(Duration timeout)
      throws BrowserException, InterruptedException {
    if (!browser.isUsable()) {
      throw new BrowserException("it exited", null);
    }
    return Optional.ofNullable(requests.poll(timeout.toMillis(), TimeUnit.MILLISECONDS));
  }

  @Override
  public void close() {
    browser.unroute(frameId);
    browser.sendAndForget("Target.disposeBrowserContext", Map.of("browserContextId", contextId));
  }
}
