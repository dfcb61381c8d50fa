package dev.blz.cli.commands.inspect;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.LinePrinter;
import dev.blz.cli.commands.framework.OutputFormat;
import dev.blz.cli.commands.framework.Quantities;
import dev.blz.cli.commands.framework.Style;
import dev.blz.cli.services.FlagRanges;
import dev.blz.cli.services.TerminalText;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.catalog.Incompleteness;
import dev.blz.library.catalog.Listing;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "List the sources.")
public final class ListCommand implements Runnable {
  private final Invocation invocation;

  @Option(names = "--status", description = "Show how fresh each is.")
  private boolean status;

  @Option(names = "--details", description = "Show each one's origin and summary.")
  private boolean details;

  @Option(
      names = {"-n", "--limit"},
      paramLabel = "N",
      description = "Show only the first N.")
  private int limit = Integer.MAX_VALUE;

  @Mixin FormatOptions.Reading format;

  ListCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    List<Listing> listings =
        new Catalog(invocation.library(), Clock.systemUTC())
            .list().stream().limit(FlagRanges.atLeast("--limit", limit, 1)).toList();
    if (format.get() == OutputFormat.RAW) {
      listings.forEach(listing -> invocation.println(listing.alias()));
    } else if (listings.isEmpty() && format.isJson()) {
      invocation.printJson(listings);
    } else if (listings.isEmpty()) {
      invocation.println("No sources. Add one with `blz add ALIAS TARGET`.");
    } else {
      format.print(listings, () -> listings.forEach(this::print));
    }
  }

  private void print(Listing listing) {
    List<String> remarks = new ArrayList<>();
    if (listing.version() != null) {
      remarks.add("version " + listing.version());
    }
    if (listing.hasContent()) {
      remarks.add(Quantities.count(listing.pages(), "page"));
      remarks.add(Quantities.count(listing.lines(), "line"));
    }
    if (status && listing.fetchedAt() != null) {
      remarks.add(listing.status() + ", fetched " + Quantities.ago(listing.fetchedAt()));
    }
    Style style = invocation.style();
    String summary =
        remarks.isEmpty() ? "" : style.dim("  " + TerminalText.line(String.join(", ", remarks)));
    invocation.println(style.bold(listing.alias()) + " [" + listing.state() + "]" + summary);
    Incompleteness incomplete = listing.incomplete();
    if (incomplete != null) {
      String next =
          incomplete.advice() == null ? incomplete.command() : "see blz info " + listing.alias();
      String line = "incomplete: " + incomplete.reason() + " (" + next + ")";
      invocation.println("  " + style.yellow(TerminalText.line(line)));
    }
    if (details) {
      Stream.of(listing.url(), listing.description())
          .filter(Objects::nonNull)
          .forEach(line -> invocation.println("  " + LinePrinter.fit(invocation, line, 2)));
    }
  }
}
