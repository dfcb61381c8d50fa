package dev.blz.cli.commands.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.cli.commands.shell.OutputFormat;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.search.SearchRequest;
import dev.blz.library.search.SearchResult;
import dev.blz.library.search.Searcher;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Search the library.",
    footer = {
      "",
      "\"a phrase\", +word, -word, AND and OR restrict the hits; all else is searched for."
    },
    preprocessor = QueryWords.class)
class QueryCommand implements Runnable {
  final Invocation invocation;

  @Parameters(paramLabel = "WORDS", description = "Keywords, identifiers or a question.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--batch",
      description = "Read a query a line from stdin, and print a JSON result a line.")
  private boolean batch;

  @Option(names = "--timing", description = "Say on stderr how long the search took.")
  private boolean timing;

  @Mixin QueryOptions options;
  @Mixin PagingOptions paging;
  @Mixin HitPrinter printer;
  @Mixin Clipboard clipboard;
  @Mixin FormatOptions.Reading format;

  QueryCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    Searcher searcher = new Searcher(invocation.library());
    PagingOptions.Place place =
        paging.choose(
            "query",
            words.stream().map(String::strip).collect(Collectors.joining(" ")),
            options.sources,
            options.limit);
    if (batch != (words.isEmpty() && place.text().isEmpty())) {
      throw new BlzException(
          ErrorCode.USAGE,
          batch
              ? "--batch reads its queries from stdin, and takes no words."
              : "There is nothing to search for.",
          "See `blz query --help`.");
    }
    if (batch) {
      answerEachLine(searcher, place);
      return;
    }
    SearchRequest request = options.request(place, invocation.settings());
    SearchResult result = searcher.search(request);
    if (place.text().matches("[\\w.-]+(@\\d+)?:\\d+-\\d+")) {
      invocation.warn("That looks like a citation, which `blz get` reads.");
    }
    print(result, request);
    paging.remember("query", place, result.page());
    clipboard.offer(
        () ->
            result.results().stream()
                .map(hit -> requireNonNullElse(hit.citation(), hit.url()) + "\n" + hit.snippet())
                .collect(Collectors.joining("\n\n")));
    if (timing) {
      invocation.note("Searched in " + result.searchTimeMs() + " ms.");
    }
  }

  private void print(SearchResult result, SearchRequest request) {
    if (format.get() != OutputFormat.JSON) {
      result.warnings().forEach(invocation::warn);
    }
    switch (format.get()) {
      case JSON -> invocation.printJson(result);
      case JSONL -> result.results().forEach(invocation::printJsonLine);
      case RAW -> result.results().forEach(hit -> LinePrinter.raw(invocation, hit.snippet()));
      case TEXT -> printer.print(result, request.maxTokens != null);
    }
  }

  /** Answers each line at once, so that a program can keep the pipe open and converse. */
  private void answerEachLine(Searcher searcher, PagingOptions.Place place) {
    new BufferedReader(new InputStreamReader(invocation.stdin(), UTF_8))
        .lines()
        .forEach(
            line -> {
              PagingOptions.Place asked =
                  new PagingOptions.Place(
                      line.replace("\uFEFF", ""), place.sources(), place.limit(), place.page());
              invocation.printJsonLine(
                  searcher.search(options.request(asked, invocation.settings())));
              invocation.out().flush();
            });
  }
}
