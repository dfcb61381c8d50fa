package dev.blz.cli.commands.reading;

import dev.blz.cli.commands.shell.Invocation;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose a page of a long result, and the memory of the page last shown. */
final class PagingOptions {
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
  private boolean forget;

  private final Invocation invocation;

  /** A page of the results for some text in some sources. */
  record Place(String text, List<String> sources, @Nullable Integer limit, int page) {}

  PagingOptions(Invocation invocation) {
    this.invocation = invocation;
  }

  /** The page asked for. What {@code --next} and its kin leave unsaid is as it was last time. */
  Place choose(String command, String text, List<String> sources, @Nullable Integer limit) {
    Place asked =
        new Place(
            text,
            sources,
            limit == null ? null : FlagRanges.atLeast("--limit", limit, 1),
            FlagRanges.atLeast("--page", page, 1));
    if (!next && !previous && !last) {
      return asked;
    }
    Place from =
        Json.read(file(command), Place.class)
            .filter(
                shown ->
                    (text.isEmpty() || text.equals(shown.text()))
                        && (sources.isEmpty() || sources.equals(shown.sources())))
            .orElse(asked);
    return new Place(
        from.text(),
        from.sources(),
        limit != null ? limit : from.limit(),
        last ? Integer.MAX_VALUE : Math.max(1, from.page() + (next ? 1 : -1)));
  }

  void remember(String command, Place asked, int shownPage) {
    try {
      if (!forget && shownPage > 0) {
        AtomicFiles.replaceUnsynced(
            file(command),
            Json.bytes(new Place(asked.text(), asked.sources(), asked.limit(), shownPage)));
      }
    } catch (UncheckedIOException readOnly) {
      // Reading needs no right to write; --page still works.
    }
  }

  private Path file(String command) {
    return invocation.home().data().resolve("last-" + command + ".json");
  }
}
