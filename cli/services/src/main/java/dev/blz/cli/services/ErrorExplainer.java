package dev.blz.cli.services;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns any exception into a problem that can be shown to a user. */
public final class ErrorExplainer {
  private static final int MAX_CAUSES = 20;

  private ErrorExplainer() {}

  public static Problem explain(Throwable error) {
    return cause(error, BlzException.class)
        .map(BlzException::problem)
        .or(() -> cause(error, InvalidPathException.class).map(ErrorExplainer::ofPath))
        .or(() -> cause(error, IOException.class).map(ErrorExplainer::ofIo))
        .orElseGet(() -> unexpected(error));
  }

  /** The first exception of a type among an error and its causes. */
  public static <T extends Throwable> Optional<T> cause(Throwable error, Class<T> type) {
    return Stream.iterate(error, Objects::nonNull, Throwable::getCause)
        .limit(MAX_CAUSES)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }

  private static Problem unexpected(Throwable error) {
    String hint = "Run it again with -v for the stack trace.";
    return new Problem(ErrorCode.FAILED, "Unexpected failure: " + error, hint);
  }

  private static Problem ofPath(InvalidPathException e) {
    return new Problem(ErrorCode.INVALID_INPUT, "Not a file name: " + e.getMessage(), null);
  }

  private static Problem ofIo(IOException e) {
    String message = requireNonNullElse(e.getMessage(), e.toString());
    if (e instanceof AccessDeniedException) {
      return new Problem(
          ErrorCode.FAILED, "Permission denied: " + message, "Check its owner and its mode.");
    }
    if (e instanceof NoSuchFileException) {
      return new Problem(ErrorCode.FAILED, "No such file or folder: " + message, null);
    }
    if (e instanceof FileAlreadyExistsException) {
      return new Problem(ErrorCode.FAILED, "A file is in the way: " + message, null);
    }
    return new Problem(ErrorCode.FAILED, "Cannot read or write: " + message, null);
  }
}
