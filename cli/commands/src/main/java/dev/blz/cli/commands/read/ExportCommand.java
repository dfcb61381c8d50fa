package dev.blz.cli.commands.read;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.LinePrinter;
import dev.blz.cli.commands.framework.OutputFormat;
import dev.blz.cli.services.UsageErrors;
import dev.blz.library.assembly.LineRange;
import dev.blz.library.catalog.Incompleteness;
import dev.blz.library.citation.Citation;
import dev.blz.library.export.LlmsTxtWriter;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.store.Revision;
import dev.blz.library.store.Source;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Print a source's llms-full.txt; with --jsonl, a {url,title,markdown} for each page.")
public final class ExportCommand implements Runnable {
  private final Invocation invocation;

  @Parameters(paramLabel = "ALIAS[@REVISION]", description = "The source.")
  private String target = "";

  @Option(
      names = "--llms-txt",
      description = "Print its index instead, made from the pages if it has none.")
  private boolean index;

  @Mixin FormatOptions format;

  record ExportedPage(String url, String title, String markdown) {}

  ExportCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    Citation citation = Citation.parse(target).afterRenames(invocation.library());
    // Only a flag counts, because the format setting must not change what an export contains.
    boolean json = format.fromFlags().filter(OutputFormat::isJson).isPresent();
    if (!citation.place().isEmpty() || (index && (json || citation.revision() != null))) {
      throw UsageErrors.of(
          index ? "--llms-txt prints the current index, as text." : "export prints a whole source.",
          "See `blz export --help`.");
    }
    Source source = invocation.library().get(citation.alias());
    if (citation.revision() == null && !index && source.revision() > 0) {
      Incompleteness.of(source, new JobStore(invocation.library().folder()))
          .ifPresent(found -> invocation.warn(found.warning()));
    }
    if (index) {
      LlmsTxtWriter.lines(source).forEach(this::print);
    } else if (json) {
      printPages(citation.revisionIn(source));
    } else {
      Revision revision = citation.revisionIn(source);
      revision.forEachLine(new LineRange(1, revision.info().lines()), this::print);
    }
  }

  private void printPages(Revision revision) {
    Stream<ExportedPage> pages =
        IntStream.range(0, revision.pages().size())
            .mapToObj(revision::page)
            .map(page -> new ExportedPage(page.url(), page.title(), page.markdown()));
    if (format.get() == OutputFormat.JSON) {
      invocation.printJson(pages.iterator());
    } else {
      pages.forEach(invocation::printJsonLine);
    }
  }

  private boolean print(String line) {
    LinePrinter.raw(invocation, line);
    return true;
  }
}
