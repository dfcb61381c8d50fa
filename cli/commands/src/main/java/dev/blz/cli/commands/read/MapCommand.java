package dev.blz.cli.commands.read;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.services.FlagRanges;
import dev.blz.cli.services.UsageErrors;
import dev.blz.library.disk.Json;
import dev.blz.library.outline.Outline;
import dev.blz.library.outline.Outliner;
import dev.blz.library.query.Levels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "List a source's headings. A star marks the entries of its llms.txt.")
public final class MapCommand implements Runnable {
  private final Invocation invocation;

  @Parameters(paramLabel = "ALIAS", arity = "0..1", description = "The source.")
  private @Nullable String alias;

  @Option(
      names = {"-s", "--source", "--sources"},
      split = ",",
      paramLabel = "ALIAS",
      description = "Several sources.")
  private List<String> sources = new ArrayList<>();

  @Option(
      names = "--all",
      description = "Every source; with a source named, every page of the list.")
  private boolean all;

  @Option(
      names = "--filter",
      paramLabel = "TEXT",
      description =
          "Only headings whose path has this text; AND, OR, NOT, quotes and parentheses work.")
  private String filter = "";

  @Option(
      names = "--max-depth",
      paramLabel = "N",
      description = "Only the first N levels. A page's title is level 1.")
  private int maxDepth = 6;

  @Option(
      names = {"-H", "--heading-level"},
      paramLabel = "LEVELS",
      description = "Only these levels, as in 2, <=2 or 1-3.")
  private String levels = "1-6";

  @Option(names = "--tree", description = "Draw the headings as a tree.")
  private boolean tree;

  @Option(
      names = {"-a", "--show-anchors", "--anchors", "--mappings"},
      description = "Show each heading's anchor.")
  private boolean anchors;

  @Option(
      names = {"-n", "--limit"},
      paramLabel = "N",
      description = "Show N headings a page.")
  private @Nullable Integer limit;

  @Mixin PagingOptions paging;
  @Mixin FormatOptions.Reading format;

  MapCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    List<String> named =
        Stream.concat(Stream.ofNullable(alias), sources.stream())
            .map(invocation.project()::aliasOf)
            .distinct()
            .toList();
    List<String> aliases = all && named.isEmpty() ? invocation.library().aliases() : named;
    PagingOptions.Position position =
        paging.choose("map", filter, aliases, all && !named.isEmpty() ? null : limit);
    if (position.sources().isEmpty() && !all) {
      throw UsageErrors.of("Name a source, or give --all.", "`blz list` shows the sources.");
    }
    Levels wanted =
        Levels.parse(levels)
            .and(Levels.between(1, FlagRanges.within("--max-depth", maxDepth, 1, 6)));
    Outliner outliner = new Outliner(invocation.library());
    Outline outline =
        outliner.outline(
            position.sources(), wanted, position.text(), position.limit(), position.page());
    switch (format.get()) {
      case JSON -> invocation.printJson(outline);
      case JSONL -> {
        int pages = outline.totalPages();
        var header =
            new Outline(
                List.of(), outline.page(), pages, outline.totalResults(), outline.pageSize());
        invocation.printJsonLine(Json.MAPPER.<ObjectNode>valueToTree(header).without("entries"));
        outline.entries().forEach(invocation::printJsonLine);
      }
      case TEXT, RAW -> new OutlinePrinter(invocation, tree, anchors).print(outline);
    }
    if (outline.totalPages() > 1) {
      paging.remember("map", position, outline.page(), 1, List.of());
    }
  }
}
