package dev.blz.activities.extract.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.concurrent.DaemonThreads;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import org.openqa.selenium.remote.http.HttpClient;
import org.openqa.selenium.remote.http.HttpRequest;
import org.openqa.selenium.remote.http.HttpResponse;
import org.openqa.selenium.remote.http.Message;
import org.openqa.selenium.remote.http.TextMessage;
import org.openqa.selenium.remote.http.WebSocket;

/**
 * Carries Selenium's DevTools messages over the browser's pipes. A debugging port would be open to
 * every user of the machine. A pipe also makes the browser exit when blz dies.
 */
final class DevToolsPipe implements HttpClient, WebSocket {
  private final Process browser;
  private volatile boolean ended;

  DevToolsPipe(Process browser) {
    this.browser = browser;
  }

  /** Whether the browser has closed its end. */
  boolean hasEnded() {
    return ended;
  }

  @Override
  public WebSocket openSocket(HttpRequest request, WebSocket.Listener listener) {
    DaemonThreads.start("browser-pipe", () -> read(listener));
    return this;
  }

  private void read(WebSocket.Listener listener) {
    try (Reader in = new InputStreamReader(browser.getInputStream(), UTF_8)) {
      StringBuilder message = new StringBuilder();
      char[] chunk = new char[16 * 1024];
      for (int read = in.read(chunk); read >= 0; read = in.read(chunk)) {
        for (int i = 0; i < read; i++) {
          if (chunk[i] == 0) {
            listener.onText(message.toString());
            message = new StringBuilder();
          } else {
            message.append(chunk[i]);
          }
        }
      }
    } catch (IOException e) {
      // The browser is gone, as at the end of the stream.
    } finally {
      ended = true;
    }
  }

  @Override
  public synchronized WebSocket send(Message message) {
    try {
      OutputStream out = browser.getOutputStream();
      out.write(((TextMessage) message).text().getBytes(UTF_8));
      out.write(0);
      out.flush();
    } catch (IOException e) {
      ended = true;
    }
    return this;
  }

  @Override
  public HttpResponse execute(HttpRequest request) {
    throw new UnsupportedOperationException("The pipe carries only DevTools messages");
  }

  @Override
  public void close() {
    try {
      browser.getOutputStream().close();
    } catch (IOException e) {
      // The browser closed it first.
    }
  }
}
