package dev.blz.cli.commands.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.cli.commands.shell.Invocation;
import dev.blz.cli.commands.shell.TerminalText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Asks the person at the terminal. */
final class Prompt {
  private final Invocation invocation;
  private final BufferedReader in;

  Prompt(Invocation invocation) {
    this.invocation = invocation;
    in = new BufferedReader(new InputStreamReader(invocation.stdin(), UTF_8));
  }

  /** The line typed; empty once the input has ended. */
  Optional<String> line(String question) {
    invocation.err().print(TerminalText.safe(question) + " ");
    invocation.err().flush();
    try {
      return Optional.ofNullable(in.readLine()).map(String::strip);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asks until the answer is the start of one of the words, of which Enter means the first. */
  Optional<String> choose(String question, String... words) {
    while (true) {
      Optional<String> typed = line(question).map(answer -> answer.toLowerCase(Locale.ROOT));
      Optional<String> word =
          typed.flatMap(
              answer -> Stream.of(words).filter(known -> known.startsWith(answer)).findFirst());
      if (typed.isEmpty() || word.isPresent()) {
        return word;
      }
    }
  }
}
