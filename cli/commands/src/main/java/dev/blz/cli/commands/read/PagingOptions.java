package dev.blz.cli.commands.read;

import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.services.FlagRanges;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose a page of a long result. The page last shown is kept in a file. */
public final class PagingOptions {
  @Option(names = "--page", paramLabel = "N", description = "Show this page of the results.")
  private int page = 1;

  @Option(
      names = "--next",
      description = "Show the page after the one last shown; also --previous and --last.")
  private boolean next;

  @Option(names = "--previous", hidden = true)
  private boolean previous;

  @Option(names = "--last", hidden = true)
  private boolean last;

  @Option(names = "--no-history", description = "Do not remember this page for --next.")
  private boolean noHistory;

  private final Invocation invocation;

  /** A page of the results for some text in some sources. */
  public record Position(String text, List<String> sources, @Nullable Integer limit, int page) {}

  PagingOptions(Invocation invocation) {
    this.invocation = invocation;
  }

  /** The page to show. {@code --next} and the like take what is not given from the last call. */
  public Position choose(
      String command, String text, List<String> sources, @Nullable Integer limit) {
    Integer validLimit = limit == null ? null : FlagRanges.atLeast("--limit", limit, 1);
    var requested = new Position(text, sources, validLimit, FlagRanges.atLeast("--page", page, 1));
    if (!next && !previous && !last) {
      return requested;
    }
    Position base =
        Json.readIfSound(file(command), Position.class)
            .filter(stored -> text.isEmpty() || text.equals(stored.text()))
            .filter(stored -> sources.isEmpty() || sources.equals(stored.sources()))
            .orElse(requested);
    return new Position(
        base.text(),
        base.sources(),
        limit != null ? limit : base.limit(),
        last ? Integer.MAX_VALUE : Math.max(1, base.page() + (next ? 1 : -1)));
  }

  public void remember(String command, Position requested, int shownPage) {
    try {
      if (!noHistory && shownPage > 0) {
        var shown =
            new Position(requested.text(), requested.sources(), requested.limit(), shownPage);
        AtomicFiles.replaceUnsynced(file(command), Json.bytes(shown));
      }
    } catch (UncheckedIOException readOnly) {
      // Reading must work in a read-only home, where --page still does.
    }
  }

  private Path file(String command) {
    return invocation.home().data().resolve("last-" + command + ".json");
  }
}
