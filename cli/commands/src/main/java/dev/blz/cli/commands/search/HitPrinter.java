package dev.blz.cli.commands.search;

import static java.util.Objects.requireNonNullElse;

import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.LinePrinter;
import dev.blz.cli.commands.framework.Style;
import dev.blz.cli.services.FlagRanges;
import dev.blz.cli.services.TerminalText;
import dev.blz.cli.services.UsageErrors;
import dev.blz.library.search.Hit;
import dev.blz.library.search.SearchResult;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Prints hits as text. It is also the mixin with the flags for that. */
final class HitPrinter {
  private static final String INDENT = "   ";
  private static final List<String> PARTS = List.of("rank", "url", "lines", "anchor", "raw-score");

  private final Invocation invocation;

  @Option(
      names = "--show",
      split = ",",
      paramLabel = "PART",
      description = "Also print anchor or raw-score. The rank, url and lines always show.")
  private List<String> show = new ArrayList<>();

  @Option(
      names = "--score-precision",
      paramLabel = "N",
      description = "The decimals of a raw score, from 0 to 4.")
  private @Nullable Integer precision;

  @Option(names = "--no-summary", description = "Leave out the closing line.")
  private boolean noSummary;

  HitPrinter(Invocation invocation) {
    this.invocation = invocation;
  }

  void print(SearchResult result, boolean wholePassages) {
    if (show.isEmpty()) {
      var configured = invocation.settings().find(HitSettings.SHOW);
      configured.ifPresent(parts -> show = List.of(parts.split("\\s*,\\s*", -1)));
    }
    if (!PARTS.containsAll(show)) {
      throw UsageErrors.of(
          "'" + String.join(",", show) + "' is not valid for --show.",
          "Give some of: " + String.join(", ", PARTS) + ".");
    }
    int offset = (result.page() - 1) * result.limit();
    for (int i = 0; i < result.results().size(); i++) {
      print(offset + i + 1, result.results().get(i), wholePassages);
    }
    if (result.totalResults() == 0) {
      invocation.println("No hits for '" + TerminalText.line(result.query()) + "'.");
    } else if (!noSummary) {
      boolean hasMore = result.page() < result.totalPages() && !wholePassages;
      String more = hasMore ? "; more with --page " + (result.page() + 1) : "";
      String count = result.results().size() + " of " + result.totalResults() + " hits";
      invocation.println(
          invocation.style().dim(count + " in " + result.searchTimeMs() + " ms" + more));
    }
  }

  private void print(int rank, Hit hit, boolean wholePassages) {
    Style style = invocation.style();
    PrintWriter out = invocation.out();
    String citation =
        style.cyan(requireNonNullElse(hit.citation(), hit.alias() + " (index entry)"));
    out.println(rank + ". " + citation + style.dim("  " + TerminalText.line(details(hit))));
    String heading = (hit.featured() ? "★ " : "") + String.join(" > ", hit.headingPath());
    out.println(INDENT + style.bold(LinePrinter.fit(invocation, heading, INDENT.length())));
    out.println(INDENT + style.dim(TerminalText.line(hit.url())));
    Hit.Context context = hit.context();
    if (context != null) {
      int number = Integer.parseInt(context.lines().substring(0, context.lines().indexOf('-')));
      for (String line : context.content().split("\n", -1)) {
        LinePrinter.numbered(invocation, number++, line);
      }
    } else {
      int width = Math.max(20, invocation.terminal().width() - INDENT.length());
      Highlighter.lines(hit, style, invocation.terminal().stdout() ? width : Integer.MAX_VALUE)
          .stream()
          .filter(line -> wholePassages || !line.isBlank())
          .forEach(line -> out.println(INDENT + line));
    }
    for (Hit.Relative relative : requireNonNullElse(hit.related(), List.<Hit.Relative>of())) {
      String label = relative.relation() + " " + relative.citation() + " ";
      String title = relative.headingPath().get(relative.headingPath().size() - 1);
      int used = INDENT.length() + label.length();
      out.println(INDENT + style.dim(label) + LinePrinter.fit(invocation, title, used));
    }
    out.println();
  }

  private String details(Hit hit) {
    List<String> details = new ArrayList<>(List.of(hit.score() + "%"));
    if (show.contains("raw-score")) {
      int configured = invocation.settings().get(HitSettings.SCORE_PRECISION);
      int decimals =
          FlagRanges.within("--score-precision", requireNonNullElse(precision, configured), 0, 4);
      var score = BigDecimal.valueOf(hit.rawScore()).setScale(decimals, RoundingMode.HALF_UP);
      details.add(score.toPlainString());
    }
    if (show.contains("anchor") && hit.anchor() != null) {
      details.add("#" + hit.anchor());
    }
    if (hit.provenance().version() != null) {
      details.add("version " + hit.provenance().version());
    }
    return String.join("  ", details);
  }
}
