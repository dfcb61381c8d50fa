package dev.blz.cli.commands.inspect;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.Style;
import dev.blz.cli.services.TerminalText;
import dev.blz.library.history.Differ;
import dev.blz.library.history.Difference;
import dev.blz.library.text.ControlCharacters;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Show the pages that changed between two revisions.")
public final class DiffCommand implements Runnable {
  private final Invocation invocation;

  @Parameters(index = "0", paramLabel = "ALIAS", description = "The source.")
  private String alias = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FROM",
      description = "The older revision (default: the one before TO).")
  private @Nullable Integer from;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "TO",
      description = "The newer revision (default: the current one).")
  private @Nullable Integer to;

  @Option(names = "--stat", description = "List the pages without their diffs.")
  private boolean stat;

  @Mixin FormatOptions format;

  DiffCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    Difference difference = new Differ(invocation.library()).diff(alias, from, to);
    format.print(difference, () -> print(difference));
  }

  private void print(Difference difference) {
    PrintWriter out = invocation.out();
    if (difference.from() == 0) {
      out.println(
          difference.alias()
              + " has no revision before "
              + difference.to()
              + " to compare it with.");
      return;
    }
    out.printf(
        Locale.ROOT,
        "%s, revision %d to %d: %d new, %d modified, %d removed, %d unchanged%n",
        difference.alias(),
        difference.from(),
        difference.to(),
        difference.added().size(),
        difference.modified().size(),
        difference.removed().size(),
        difference.unchanged());
    list("new      ", difference.added());
    list("modified ", difference.modified());
    list("removed  ", difference.removed());
    if (!stat) {
      Stream.of(difference.added(), difference.modified(), difference.removed())
          .flatMap(List::stream)
          .forEach(this::printDiff);
    }
  }

  private void list(String label, List<Difference.PageChange> changes) {
    for (Difference.PageChange change : changes) {
      invocation.println("  " + label + TerminalText.line(change.url() + "  " + change.title()));
    }
  }

  private void printDiff(Difference.PageChange change) {
    Style style = invocation.style();
    invocation.out().println();
    for (String line : ControlCharacters.strip(change.diff()).lines().toList()) {
      invocation.println(
          line.startsWith("+") ? style.green(line) : line.startsWith("-") ? style.red(line) : line);
    }
  }
}
