package dev.blz.cli.commands.inspect;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.Quantities;
import dev.blz.cli.commands.framework.Style;
import dev.blz.cli.services.TerminalText;
import dev.blz.cli.services.UsageErrors;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.catalog.Checkup;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.ValueSyntax;
import java.io.PrintWriter;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Find what is missing, stale or damaged in a source, and say what to run.")
public final class CheckCommand implements Callable<Integer> {
  private static final int MAX_LISTED = 10;

  private final Invocation invocation;

  @Parameters(paramLabel = "ALIAS", description = "The sources.")
  private List<String> aliases = new ArrayList<>();

  @Option(names = "--all", description = "Check every source.")
  private boolean all;

  @Mixin FormatOptions.Reading format;

  CheckCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    if (all != aliases.isEmpty()) {
      throw UsageErrors.of("Either name a source or give --all.", "`blz list` shows the sources.");
    }
    Catalog catalog = new Catalog(invocation.library(), Clock.systemUTC());
    List<Checkup> checkups =
        catalog.checkEach(all ? invocation.library().aliases() : invocation.aliasesOf(aliases));
    format.print(checkups, () -> checkups.forEach(this::print));
    return checkups.stream().anyMatch(checkup -> checkup.status() == Checkup.Status.ERROR)
        ? ErrorCode.DAMAGED.exitCode()
        : 0;
  }

  private void print(Checkup checkup) {
    PrintWriter out = invocation.out();
    Style style = invocation.style();
    out.println(style.bold(checkup.alias()) + ": " + ValueSyntax.nameOf(checkup.status()));
    if (checkup.status() != Checkup.Status.ERROR) {
      if (checkup.index() != null) {
        out.println("  llms.txt: " + Quantities.layer(checkup.index(), "entry"));
      }
      out.println("  Content: " + Quantities.layer(checkup.content(), "page"));
    }
    checkup
        .issues()
        .forEach(
            issue -> out.println(style.yellow(invocation.wrap("  " + TerminalText.line(issue)))));
    print("Entries with no content", checkup.entriesWithoutContent());
    print("Pages with no entry", checkup.pagesWithoutEntry());
    print("Pages that look thin", checkup.thinPages());
    if (checkup.recommendation() != null) {
      out.println("  Run: " + TerminalText.line(checkup.recommendation()));
    }
  }

  private void print(String heading, List<Checkup.Item> items) {
    int shown = invocation.verbose() ? items.size() : MAX_LISTED;
    if (!items.isEmpty()) {
      String cut = " (" + shown + " of " + items.size() + "; -v shows all)";
      invocation.println("  " + heading + (items.size() > shown ? cut : "") + ":");
    }
    for (Checkup.Item item : items.subList(0, Math.min(shown, items.size()))) {
      String reason = item.reason() == null ? "" : "  " + item.reason();
      invocation.println("    " + TerminalText.line(item.title() + "  " + item.url() + reason));
    }
  }
}
