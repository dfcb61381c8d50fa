package dev.blz.cli.commands.framework;

import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.text.ControlCharacters;
import java.io.BufferedReader;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Asks the person at the terminal. */
public final class Prompt {
  private final Invocation invocation;
  private final BufferedReader in;

  public Prompt(Invocation invocation) {
    this.invocation = invocation;
    in = invocation.stdinReader();
  }

  /** Returns the line that was typed, or empty once the input has ended. */
  public Optional<String> readLine(String question) {
    invocation.err().print(ControlCharacters.strip(question) + " ");
    invocation.err().flush();
    return UncheckedIo.get(() -> Optional.ofNullable(in.readLine())).map(String::strip);
  }

  /** Asks a question whose default answer is no. */
  public boolean confirm(String question) {
    return choose(question + " [y/N]", "no", "yes").equals(Optional.of("yes"));
  }

  /** Asks until the answer is a prefix of a choice. Enter picks the first. */
  public Optional<String> choose(String question, String... choices) {
    while (true) {
      Optional<String> typed = readLine(question).map(answer -> answer.toLowerCase(Locale.ROOT));
      Optional<String> word =
          typed.flatMap(
              answer -> Stream.of(choices).filter(known -> known.startsWith(answer)).findFirst());
      if (typed.isEmpty() || word.isPresent()) {
        return word;
      }
    }
  }
}
