package dev.blz.cli.commands.shell;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The one place where whatever a command throws becomes a message and an exit code. */
public final class ErrorReporter {
  private static final int INTERRUPTED = 130;

  private ErrorReporter() {}

  /** The cause and the remedy of any failure. */
  public static Problem explain(Throwable fault) {
    return cause(fault, BlzException.class)
        .map(BlzException::problem)
        .or(() -> cause(fault, ParameterException.class).map(ErrorReporter::usage))
        .or(() -> cause(fault, InvalidPathException.class).map(ErrorReporter::path))
        .or(() -> cause(fault, IOException.class).map(ErrorReporter::io))
        .orElseGet(
            () ->
                new Problem(
                    ErrorCode.FAILED,
                    "Unexpected failure: " + fault,
                    "Run it again with -v for the stack trace."));
  }

  static int report(Throwable fault, Invocation invocation, boolean json) {
    if (cause(fault, Stdout.ReaderGone.class).isPresent()) {
      return 0;
    }
    if (cause(fault, InterruptedException.class).isPresent()) {
      return INTERRUPTED;
    }
    Problem problem = explain(fault);
    try {
      if (json) {
        invocation.printJsonLine(Map.of("error", problem));
      }
      invocation.out().flush();
    } catch (Stdout.ReaderGone | BlzException unwritable) {
      // The message and the exit code still tell.
    }
    PrintWriter err = invocation.err();
    err.println(invocation.errStyle().red("error: ") + TerminalText.safe(problem.message()));
    if (problem.hint() != null) {
      err.println(TerminalText.safe(problem.hint()));
    }
    if (invocation.verbose()) {
      StringWriter trace = new StringWriter();
      fault.printStackTrace(new PrintWriter(trace));
      err.print(TerminalText.safe(trace.toString()));
    }
    return problem.code().exitCode();
  }

  private static Problem usage(ParameterException e) {
    String hint = "See `" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.";
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      hint = "Did you mean " + unmatched.getSuggestions().get(0) + "? " + hint;
    }
    String message =
        String.valueOf(e.getMessage())
            .replaceFirst("^Error: ", "")
            .replaceFirst("^Unmatched (arguments?) (at|from) index \\d+", "Unexpected $1");
    return new Problem(ErrorCode.USAGE, message, hint);
  }

  private static Problem path(InvalidPathException e) {
    return new Problem(ErrorCode.INVALID_INPUT, "Not a file name: " + e.getMessage(), null);
  }

  private static Problem io(IOException e) {
    String message = requireNonNullElse(e.getMessage(), e.toString());
    if (e instanceof AccessDeniedException) {
      return new Problem(
          ErrorCode.FAILED, "Permission denied: " + message, "Check its owner and its mode.");
    }
    if (e instanceof NoSuchFileException) {
      return new Problem(ErrorCode.FAILED, "No such file or folder: " + message, null);
    }
    if (e instanceof java.nio.file.FileAlreadyExistsException) {
      return new Problem(ErrorCode.FAILED, "A file is in the way: " + message, null);
    }
    return new Problem(ErrorCode.FAILED, "Cannot read or write: " + message, null);
  }

  private static <T extends Throwable> Optional<T> cause(Throwable fault, Class<T> type) {
    return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
        .limit(20)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }
}
