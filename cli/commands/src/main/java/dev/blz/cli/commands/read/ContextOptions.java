package dev.blz.cli.commands.read;

import dev.blz.cli.services.FlagRanges;
import dev.blz.cli.services.UsageErrors;
import dev.blz.library.citation.Surroundings;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that ask for the lines around a hit or a citation. */
public final class ContextOptions {
  private static final String ALL = "all";

  @Option(
      names = {"-C", "-c", "--context"},
      paramLabel = "N|all",
      preprocessor = DefaultCount.class,
      description = "Add N lines on each side (5 if no N), or the whole section.")
  private String both = "0";

  @Option(
      names = {"-A", "--after-context"},
      paramLabel = "N",
      preprocessor = DefaultCount.class,
      description = "Add N lines after.")
  private int after;

  @Option(
      names = {"-B", "--before-context"},
      paramLabel = "N",
      preprocessor = DefaultCount.class,
      description = "Add N lines before.")
  private int before;

  @Option(names = "--block", hidden = true)
  private boolean block;

  @Option(names = "--max-lines", paramLabel = "N", description = "Cut the text after N lines.")
  private @Nullable Integer maxLines;

  /** Supplies 5 when the next word is not a count, so that a bare flag does not swallow it. */
  static final class DefaultCount implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete")
    public boolean preprocess(
        Stack<String> words, CommandSpec command, ArgSpec flag, Map<String, Object> parsing) {
      boolean attached = "=".equals(parsing.get("separator"));
      if (!attached && (words.isEmpty() || !words.peek().matches("(?i)-?\\d+|all"))) {
        words.push("5");
      }
      return false;
    }
  }

  public Surroundings get() {
    boolean section = block || both.equalsIgnoreCase(ALL);
    if (!section && !both.matches("\\d{1,9}")) {
      throw UsageErrors.of(
          "'" + both + "' is not valid for --context.", "Give a number of lines, or all.");
    }
    int around = section ? 0 : Integer.parseInt(both);
    return new Surroundings(
        Math.max(around, FlagRanges.atLeast("-B", before, 0)),
        Math.max(around, FlagRanges.atLeast("-A", after, 0)),
        section,
        maxLines == null ? null : FlagRanges.atLeast("--max-lines", maxLines, 1));
  }
}
