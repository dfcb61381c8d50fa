package dev.blz.activities.discovery.survey;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the requests of one survey: several at once, and again where a failure may pass. */
final class SurveyRequests implements AutoCloseable {
  private static final List<Duration> PAUSES =
      List.of(Duration.ofMillis(200), Duration.ofMillis(800));
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
  private static final int AT_ONCE = 8;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Set<String> notes = new ConcurrentSkipListSet<>();

  /** Starts a task; {@link #await} gives its result. */
  <T> Future<T> start(Callable<T> task) {
    return threads.submit(task);
  }

  /** Runs a task for each input, several at once, and gives the results in the inputs' order. */
  <T, R> List<R> each(Collection<T> inputs, Function<T, R> task) {
    List<Future<R>> running = new ArrayList<>();
    List<R> results = new ArrayList<>();
    for (T input : inputs) {
      if (running.size() - results.size() == AT_ONCE) {
        results.add(await(running.get(results.size())));
      }
      running.add(start(() -> task.apply(input)));
    }
    running.stream().skip(results.size()).forEach(rest -> results.add(await(rest)));
    return results;
  }

  /** What the task threw reaches the caller unchanged. */
  static <T> T await(Future<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      throw interrupted(e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  static FetchResult retrying(Supplier<FetchResult> attempt) {
    return retrying(
        attempt, result -> result instanceof FetchResult.Failed failed ? failed.failure() : null);
  }

  static <T> T retrying(Supplier<T> attempt, Function<T, @Nullable FetchFailure> failureOf) {
    T result = attempt.get();
    for (Duration pause : PAUSES) {
      FetchFailure failure = failureOf.apply(result);
      if (failure == null || !failure.mayPass()) {
        break;
      }
      Duration asked = requireNonNullElse(failure.retryAfter(), pause);
      if (asked.compareTo(LONGEST_PAUSE) > 0) {
        break;
      }
      sleep(asked);
      result = attempt.get();
    }
    return result;
  }

  /** The error for a URL without which there is nothing to do. */
  static BlzException error(String url, FetchFailure failure) {
    String waysOn =
        "Pass a token or cookie with --header 'K: V', or download the docs and add the file with `blz add ALIAS FILE`.";
    if (failure.kind() == FetchFailure.Kind.LOGIN_REQUIRED) {
      return new BlzException(
          ErrorCode.LOGIN_REQUIRED, url + " needs a login: " + failure.message() + ".", waysOn);
    }
    String hint =
        Objects.equals(failure.status(), 403)
            ? waysOn
            : failure.mayPass()
                ? "Check the address and your connection, or try again later."
                : "Check the address.";
    return new BlzException(
        ErrorCode.UNREACHABLE, "Cannot read " + url + ": " + failure.message() + ".", hint);
  }

  void note(String note) {
    notes.add(note);
  }

  /** Sorted, since they arrive in any order. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  private static void sleep(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  private static RuntimeException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new IllegalStateException("The survey was interrupted", cause);
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
