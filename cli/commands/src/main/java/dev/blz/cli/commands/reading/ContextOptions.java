package dev.blz.cli.commands.reading;

import dev.blz.library.citation.Surroundings;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that ask for the lines around a hit or a citation. */
final class ContextOptions {
  private static final String ALL = "all";

  @Option(
      names = {"-C", "-c", "--context"},
      paramLabel = "N|all",
      preprocessor = FiveIfBare.class,
      description = "Add N lines on each side (5 if no N), or the whole section.")
  private String both = "0";

  @Option(
      names = {"-A", "--after-context"},
      paramLabel = "N",
      preprocessor = FiveIfBare.class,
      description = "Add N lines after.")
  private int after;

  @Option(
      names = {"-B", "--before-context"},
      paramLabel = "N",
      preprocessor = FiveIfBare.class,
      description = "Add N lines before.")
  private int before;

  @Option(names = "--block", hidden = true)
  private boolean block;

  @Option(names = "--max-lines", paramLabel = "N", description = "Cut the text after N lines.")
  private @Nullable Integer maxLines;

  /** Supplies the count when the next word is none, so that a bare flag does not swallow it. */
  static final class FiveIfBare implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete")
    public boolean preprocess(
        java.util.Stack<String> words,
        CommandSpec command,
        ArgSpec flag,
        Map<String, Object> parsing) {
      boolean attached = "=".equals(parsing.get("separator"));
      if (!attached && (words.isEmpty() || !words.peek().matches("(?i)-?\\d+|all"))) {
        words.push("5");
      }
      return false;
    }
  }

  Surroundings get() {
    boolean section = block || both.equalsIgnoreCase(ALL);
    if (!section && !both.matches("\\d{1,9}")) {
      throw new BlzException(
          ErrorCode.USAGE,
          "'" + both + "' is not valid for --context.",
          "Give a number of lines, or all.");
    }
    int around = section ? 0 : Integer.parseInt(both);
    return new Surroundings(
        Math.max(around, FlagRanges.atLeast("-B", before, 0)),
        Math.max(around, FlagRanges.atLeast("-A", after, 0)),
        section,
        maxLines == null ? null : FlagRanges.atLeast("--max-lines", maxLines, 1));
  }
}
