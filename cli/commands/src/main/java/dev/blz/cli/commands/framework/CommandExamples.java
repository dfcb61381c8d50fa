package dev.blz.cli.commands.framework;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;

/** The examples in the help and the manual, which {@code examples.txt} lists by command. */
public final class CommandExamples {
  /** A command line, and what it is for. */
  public record Example(String purpose, String command) {}

  private CommandExamples() {}

  /** {@code command} is a whole name, such as {@code blz schedule set}. */
  public static List<Example> of(String command) {
    List<String> lines =
        read()
            .lines()
            .dropWhile(line -> !line.equals("[" + command + "]"))
            .skip(1)
            .takeWhile(line -> !line.isEmpty())
            .toList();
    return IntStream.range(0, lines.size() / 2)
        .mapToObj(
            at -> new Example(lines.get(2 * at).substring("# ".length()), lines.get(2 * at + 1)))
        .toList();
  }

  private static String read() {
    try (InputStream in =
        requireNonNull(CommandExamples.class.getResourceAsStream("examples.txt"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
