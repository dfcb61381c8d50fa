package dev.blz.activities.crawl.job;

import static java.util.Objects.requireNonNull;

import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One of a job's working files, which holds a single value as JSON. */
public final class JobFile<T> {
  private final Path path;
  private final Class<T> type;
  private @Nullable T value;

  JobFile(Path path, Class<T> type) {
    this.path = path;
    this.type = type;
  }

  public synchronized Optional<T> find() {
    if (value == null) {
      value = Json.read(path, type).orElse(null);
    }
    return Optional.ofNullable(value);
  }

  /** Throws unless an earlier step of the job has saved the value. */
  public T get() {
    return find()
        .orElseThrow(
            () ->
                new BlzException(ErrorCode.DAMAGED, path + " is missing.", "Start the job again."));
  }

  public synchronized void save(T next) {
    Json.write(path, requireNonNull(next));
    value = next;
  }

  public synchronized void change(UnaryOperator<T> change) {
    T next = change.apply(get());
    if (!Objects.equals(next, value)) {
      save(next);
    }
  }
}
