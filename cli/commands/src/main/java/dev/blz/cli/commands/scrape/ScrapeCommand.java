package dev.blz.cli.commands.scrape;

import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.extract.Extraction;
import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.OutputFormat;
import dev.blz.cli.services.Scraper;
import dev.blz.cli.services.TerminalText;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.page.Page;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.text.ControlCharacters;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print pages as Markdown, and store nothing.")
public final class ScrapeCommand implements Callable<Integer> {
  private final Invocation invocation;
  @Mixin private FormatOptions format;

  @Parameters(arity = "1..*", paramLabel = "TARGET", description = "A URL or a file.")
  private List<String> targets = List.of();

  @Option(names = "--selector", paramLabel = "CSS", description = "Where the main content is.")
  private @Nullable String selector;

  @Option(names = "--drop", paramLabel = "CSS", description = "What to leave out of a page's text.")
  private List<String> drop = new ArrayList<>();

  @Option(
      names = "--header",
      paramLabel = "'K: V'",
      description = "Send a header to each URL's own origin.")
  private List<String> headers = new ArrayList<>();

  @Option(
      names = "--extractor",
      paramLabel = "NAME",
      description = "For URLs: auto, native, browser or firecrawl.")
  private @Nullable ExtractorChoice extractor;

  @Option(names = "--strict", description = "Exit with 1 if any target fails.")
  private boolean strict;

  record ScrapedPage(String url, String title, String markdown) {}

  ScrapeCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    if (targets.stream().noneMatch(target -> target.matches("(?is)https?://.*"))) {
      invocation.flags().warnOfIgnored("on files", "--header --extractor");
    }
    OutputFormat outputFormat = format.get();
    List<ScrapedPage> forJson = new ArrayList<>();
    int printed = 0;
    var selectors = new ContentSelectors(selector, ContentSelectors.join(drop));
    try (Scraper scraper =
        new Scraper(
            invocation.settings(), invocation.workingDirectory(), selectors, headers, extractor)) {
      for (int i = 0; i < targets.size(); i++) {
        // If every target fails, the last failure is the command's own, with its exit code.
        Optional<ScrapedPage> page =
            scrape(scraper, targets.get(i), printed == 0 && i == targets.size() - 1);
        if (page.isEmpty()) {
          continue;
        }
        switch (outputFormat) {
          case JSON -> forJson.add(page.get());
          case JSONL -> invocation.printJsonLine(page.get());
          case TEXT, RAW -> printText(page.get(), printed > 0);
        }
        printed++;
      }
      if (scraper.credits() > 0) {
        invocation.note("Credits used: " + scraper.credits());
      }
    }
    if (outputFormat == OutputFormat.JSON) {
      invocation.printJson(forJson);
    }
    return strict && printed < targets.size() ? ErrorCode.FAILED.exitCode() : 0;
  }

  private Optional<ScrapedPage> scrape(Scraper scraper, String target, boolean rethrow) {
    try {
      Extraction.Extracted result = scraper.scrape(target);
      result.warnings().forEach(warning -> invocation.warn(target + ": " + warning));
      Page page = result.page();
      return Optional.of(new ScrapedPage(page.url(), page.title(), page.markdown()));
    } catch (BlzException e) {
      if (rethrow) {
        throw e;
      }
      invocation.error(e.problem().message());
      return Optional.empty();
    }
  }

  private void printText(ScrapedPage page, boolean afterAnother) {
    PrintWriter out = invocation.out();
    if (targets.size() > 1) {
      out.println((afterAnother ? "\n" : "") + "Source: " + TerminalText.line(page.url()) + "\n");
    }
    out.println(ControlCharacters.strip(page.markdown()));
    out.flush();
  }
}
