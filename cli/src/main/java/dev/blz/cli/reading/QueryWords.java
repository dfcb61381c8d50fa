package dev.blz.cli.reading;

import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Lets a query hold {@code --force} and {@code -static}, which is then not {@code -s tatic}. */
final class QueryWords implements IParameterPreprocessor {
  private static final Pattern ATTACHED_VALUE = Pattern.compile("(-[nABCHc])(\\d+)");

  @Override
  @SuppressWarnings("JdkObsolete")
  public boolean preprocess(
      java.util.Stack<String> words,
      CommandSpec command,
      ArgSpec none,
      Map<String, Object> parsing) {
    command
        .parser()
        .unmatchedOptionsArePositionalParams(true)
        .posixClusteredShortOptionsAllowed(false);
    for (int at = words.size() - 1; at >= 0 && !words.get(at).equals("--"); at--) {
      words.set(
          at,
          ATTACHED_VALUE.matcher(words.get(at)).matches()
              ? ATTACHED_VALUE.matcher(words.get(at)).replaceFirst("$1=$2")
              : words.get(at));
    }
    return false;
  }
}
