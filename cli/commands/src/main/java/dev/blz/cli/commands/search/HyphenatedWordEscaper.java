package dev.blz.cli.commands.search;

import java.util.Map;
import java.util.Stack;
import java.util.regex.Pattern;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Lets a query contain {@code --force}, or {@code -static} that is not {@code -s tatic}. */
final class HyphenatedWordEscaper implements IParameterPreprocessor {
  private static final Pattern HYPHENATED_WORD = Pattern.compile("-[^-].+", Pattern.DOTALL);
  private static final Pattern SHORT_FLAGS =
      Pattern.compile("-(?:[nABCHc][\\d<>].*|\\w=.*|[qv]+|Call|f(?:jsonl?|text|raw))");

  @Override
  @SuppressWarnings("JdkObsolete")
  public boolean preprocess(
      Stack<String> words, CommandSpec command, ArgSpec unused, Map<String, Object> parsing) {
    command.parser().unmatchedOptionsArePositionalParams(true);
    // A leading space hides the word from the flag parser, and the query strips it again.
    words.replaceAll(
        word ->
            HYPHENATED_WORD.matcher(word).matches() && !SHORT_FLAGS.matcher(word).matches()
                ? " " + word
                : word);
    return false;
  }
}
