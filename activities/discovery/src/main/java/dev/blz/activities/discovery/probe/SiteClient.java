package dev.blz.activities.discovery.probe;

import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.settings.Setting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Makes one survey's requests, paced and in parallel. Closing it ends them. */
public final class SiteClient implements AutoCloseable {
  private static final int MAX_PARALLEL = 8;
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(10);
  private static final Pattern LOCAL_HOST = Pattern.compile("(.*\\.)?localhost|[\\d.]+|.*:.*");

  private final Fetcher fetcher;
  private final Pacer pacer;
  private final RobotsCache robots;
  private final Set<Thread> started = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads = Executors.newCachedThreadPool(this::newThread);

  public SiteClient(Fetcher fetcher, Pacer pacer) {
    this.fetcher = fetcher;
    this.pacer = pacer;
    this.robots = new RobotsCache(fetcher, pacer);
  }

  /**
   * The URLs to try for a file that a site refers to. The site's own origin comes first, since the
   * site may be a mirror. A local preview never falls back to the live site that it was built for.
   */
  public static List<String> urlsToTry(String fileUrl, String siteUrl) {
    String host = HttpUrl.get(siteUrl).host();
    boolean mayLeave =
        HttpUrl.get(fileUrl).host().equals(host) || !LOCAL_HOST.matcher(host).matches();
    return Stream.of(WebUrls.onOriginOf(siteUrl, fileUrl), fileUrl)
        .limit(mayLeave ? 2 : 1)
        .distinct()
        .toList();
  }

  /** The rules that a caller must check before it requests a URL. */
  public RobotsCache robots() {
    return robots;
  }

  public FetchResult fetchOnce(FetchRequest request) {
    return fetcher.fetch(request.withPacer(pacer));
  }

  public FetchResult downloadWithRetries(FetchRequest request, Path file, Setting<Long> limit) {
    return ProbeFailures.retry(() -> fetcher.download(request.withPacer(pacer), file, limit));
  }

  /** Starts a task in the background. Get its result with {@link #await}. */
  public <T> Future<T> start(Callable<T> task) {
    return threads.submit(task);
  }

  /** Runs a task for each input, and returns the results in the order of the inputs. */
  public <T, R> List<R> inParallel(Collection<T> inputs, Function<T, R> task) {
    List<Future<R>> running = new ArrayList<>();
    List<R> results = new ArrayList<>();
    for (T input : inputs) {
      if (running.size() - results.size() == MAX_PARALLEL) {
        results.add(await(running.get(results.size())));
      }
      running.add(start(() -> task.apply(input)));
    }
    running.stream().skip(results.size()).forEach(rest -> results.add(await(rest)));
    return results;
  }

  /** Waits for a task, and rethrows its unchecked exception unwrapped. */
  public static <T> T await(Future<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      throw ProbeFailures.interrupted(e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private Thread newThread(Runnable work) {
    Thread thread = DaemonThreads.factory("survey").newThread(work);
    started.add(thread);
    return thread;
  }

  /** Waits for the threads, so that none writes into a job's folder after its survey has ended. */
  @Override
  public void close() {
    threads.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try {
      Polling.until(
          CLOSE_TIMEOUT,
          () -> {
            started.forEach(fetcher::cancelRequestOf);
            return threads.isTerminated();
          });
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
