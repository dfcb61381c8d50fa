package dev.blz.cli.commands.reading;

import static java.util.Objects.requireNonNullElse;

import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.cli.commands.shell.OutputFormat;
import dev.blz.cli.commands.shell.TerminalText;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.catalog.SourceInfo;
import dev.blz.library.settings.Values;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Show where a source comes from, its size and its age.")
final class InfoCommand implements Runnable {
  private static final int LABEL_WIDTH = 18;

  private final Invocation invocation;

  @Parameters(paramLabel = "ALIAS", description = "The source.")
  private String alias = "";

  @Mixin FormatOptions.Reading format;

  InfoCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    SourceInfo info = new Catalog(invocation.library(), Clock.systemUTC()).info(alias);
    if (format.get() == OutputFormat.RAW) {
      invocation.out().println(TerminalText.line(info.url()));
    } else {
      format.print(info, () -> print(info));
    }
  }

  private void print(SourceInfo info) {
    invocation.out().println(invocation.style().bold(info.alias()) + " [" + info.state() + "]");
    row("Name", info.name());
    row("Origin", info.origin());
    row("Version", info.version());
    row("Commit", info.commit());
    row("Strategy", Values.spelling(info.strategy()));
    row("Scope", info.scope());
    row("Extractor", info.extractor());
    row("Index", Wording.layer(info.index(), "entry"));
    row("Content", Wording.layer(info.content(), "page"));
    if (info.revision() > 0) {
      row(
          "Size",
          Wording.count(info.lines(), "line")
              + ", "
              + Wording.count(info.headings(), "heading")
              + ", "
              + Wording.count(info.sizeBytes(), "byte"));
      row(
          "Revision",
          info.revision() + " (the oldest kept is " + info.revisions().get(0).revision() + ")");
    }
    row("Full sync", when(info.lastFullSync()));
    row("Incremental sync", when(info.lastIncrementalSync()));
    row("Schedule", requireNonNullElse(info.schedule(), "none"));
    row("Job", info.jobId());
    row("Folder", info.cachePath());
  }

  private static String when(@Nullable Instant time) {
    return time == null ? "never" : Wording.ago(time);
  }

  private void row(String label, @Nullable String value) {
    if (value != null) {
      invocation
          .out()
          .println(
              "  "
                  + invocation.style().dim(label + " ".repeat(LABEL_WIDTH - label.length()))
                  + TerminalText.line(value));
    }
  }
}
