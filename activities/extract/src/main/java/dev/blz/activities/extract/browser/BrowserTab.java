package dev.blz.activities.extract.browser;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A page with cookies and storage of its own, none of which outlives it. */
final class BrowserTab implements AutoCloseable {
  private final Chromium browser;
  private final String context;
  private final BlockingQueue<PausedRequest> requests = new LinkedBlockingQueue<>();
  private String frame = "";
  private String session = "";

  BrowserTab(Chromium browser) throws BrowserException {
    this.browser = browser;
    this.context =
        browser.call("Target.createBrowserContext", Map.of()).path("browserContextId").asText();
  }

  /** Opens the empty page; apart from construction, so that a failure still closes the tab. */
  void open() throws BrowserException {
    browser.call(
        "Browser.setDownloadBehavior", Map.of("behavior", "deny", "browserContextId", context));
    frame =
        browser
            .call(
                "Target.createTarget",
                Map.of(
                    "url",
                    "about:blank",
                    "browserContextId",
                    context,
                    "width",
                    1440,
                    "height",
                    1200))
            .path("targetId")
            .asText();
    browser.route(frame, requests::add);
    session =
        browser
            .call("Target.attachToTarget", Map.of("targetId", frame, "flatten", true))
            .path("sessionId")
            .asText();
  }

  Future<JsonNode> send(String method, Map<String, Object> parameters) {
    return browser.send(session, method, parameters);
  }

  /** The page's next request, if one comes in time. */
  Optional<PausedRequest> nextRequest(Duration wait) throws BrowserException, InterruptedException {
    if (!browser.isUsable()) {
      throw new BrowserException("it exited", null);
    }
    return Optional.ofNullable(requests.poll(wait.toMillis(), TimeUnit.MILLISECONDS));
  }

  @Override
  public void close() {
    browser.unroute(frame);
    browser.tell("Target.disposeBrowserContext", Map.of("browserContextId", context));
  }
}
