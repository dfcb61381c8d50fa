package dev.blz.cli.commands.inspect;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.OutputFormat;
import dev.blz.cli.services.FlagRanges;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.catalog.Listing;
import java.time.Clock;
import java.util.List;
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
    } else {
      format.print(listings, () -> new ListingPrinter(invocation, status, details).print(listings));
    }
  }
}
