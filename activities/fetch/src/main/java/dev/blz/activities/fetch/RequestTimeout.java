package dev.blz.activities.fetch;

import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okio.AsyncTimeout;
import org.jspecify.annotations.Nullable;

/** Cancels a request that takes too long. Progress restarts the timer of a download. */
final class RequestTimeout implements AutoCloseable {
  private final Settings settings;
  private final Duration window;
  private final long minProgress;
  private final boolean download;
  private final long started = System.nanoTime();
  private final AsyncTimeout timer =
      new AsyncTimeout() {
        @Override
        protected void timedOut() {
          expire();
        }
      };
  private @Nullable Call call;
  private boolean expired;
  private long progress;

  RequestTimeout(Settings settings, Duration window, boolean download) {
    this.settings = settings;
    this.window = window;
    this.minProgress = settings.get(FetchSettings.DOWNLOAD_PROGRESS);
    this.download = download;
    timer.timeout(window.toMillis(), TimeUnit.MILLISECONDS);
    timer.enter();
  }

  synchronized void watch(Call newCall) {
    call = newCall;
    if (expired) {
      newCall.cancel();
    }
  }

  synchronized void expire() {
    expired = true;
    if (call != null) {
      call.cancel();
    }
  }

  /** Whether the request was cancelled, by this timeout or because its fetcher was closed. */
  synchronized boolean isCancelled() {
    return expired || (call != null && call.isCanceled());
  }

  void recordProgress(int bytes) throws RequestRefusedException {
    progress += bytes;
    if (download && progress >= minProgress) {
      progress = 0;
      Duration maxTime = settings.get(FetchSettings.DOWNLOAD_TIME);
      if (System.nanoTime() - started > maxTime.toNanos()) {
        throw new RequestRefusedException(timeoutMessage(maxTime, FetchSettings.DOWNLOAD_TIME));
      }
      timer.exit();
      timer.enter();
    }
  }

  /** The failure to report, if the request timed out. */
  synchronized Optional<FetchFailure> failure() {
    if (!expired) {
      return Optional.empty();
    }
    String message = timeoutMessage(window, FetchSettings.REQUEST_TIME);
    if (download && progress > 0) {
      String rate = SizeLimit.format(minProgress) + " in " + format(window);
      message = "too slow: under " + rate + " (" + FetchSettings.DOWNLOAD_PROGRESS.key() + ")";
    }
    return Optional.of(FetchFailure.of(FetchFailure.Kind.TRANSIENT, message));
  }

  private String timeoutMessage(Duration time, Setting<Duration> setting) {
    boolean bySetting = time.equals(settings.get(setting));
    return "timed out after " + format(time) + (bySetting ? " (" + setting.key() + ")" : "");
  }

  private static String format(Duration time) {
    return time.toMillisPart() == 0 ? time.toSeconds() + " s" : time.toMillis() + " ms";
  }

  @Override
  public void close() {
    timer.exit();
  }
}
