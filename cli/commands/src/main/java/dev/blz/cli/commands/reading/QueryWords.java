package dev.blz.cli.commands.reading;

import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Lets a query hold {@code --force} and {@code -static}, which is then not {@code -s tatic}. */
final class QueryWords implements IParameterPreprocessor {
  private static final Pattern HYPHENATED_WORD = Pattern.compile("-[^-].+", Pattern.DOTALL);
  private static final Pattern SHORT_FLAGS =
      Pattern.compile("-(?:[nABCHc][\\d<>].*|\\w=.*|[qv]+|Call|f(?:jsonl?|text|raw))");

  @Override
  @SuppressWarnings("JdkObsolete")
  public boolean preprocess(
      java.util.Stack<String> words,
      CommandSpec command,
      ArgSpec none,
      Map<String, Object> parsing) {
    command.parser().unmatchedOptionsArePositionalParams(true);
    // After a space, the parser sees no flag and the query sees the same word.
    words.replaceAll(
        word ->
            HYPHENATED_WORD.matcher(word).matches() && !SHORT_FLAGS.matcher(word).matches()
                ? " " + word
                : word);
    return false;
  }
}
