package dev.blz.cli.commands.jobs;

import dev.blz.cli.commands.shell.Style;
import dev.blz.cli.commands.shell.TerminalText;
import dev.blz.library.jobs.Plan;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.Collectors;

/** A plan in words. */
final class PlanText {
  private static final int MANY_PAGES = 100;

  private final PrintWriter out;
  private final Style style;

  PlanText(PrintWriter out, Style style) {
    this.out = out;
    this.style = style;
  }

  void print(String alias, Plan plan) {
    out.println(style.bold("Plan for " + alias + ": ") + strategy(plan));
    if (plan.scope() != null) {
      line("  Scope: " + plan.scope());
    }
    int width = plan.groups().stream().mapToInt(group -> group.label().length()).max().orElse(1);
    for (int i = 0; i < plan.groups().size(); i++) {
      Plan.Group group = plan.groups().get(i);
      String row =
          TerminalText.line(
              String.format(
                  Locale.ROOT,
                  "  %2d. %s %6d  %-" + width + "s  %s",
                  i + 1,
                  group.kept() ? "keep" : "skip",
                  group.count(),
                  group.label(),
                  examples(group)));
      out.println(group.kept() ? row : style.dim(row));
    }
    plan.notes().forEach(note -> line("  " + note));
    Plan.Offer offer = plan.offer();
    if (offer != null) {
      line(
          "  "
              + offer.reason()
              + (offer.taken()
                  ? " The pages that it leaves out are taken too."
                  : " --expand takes the pages that it leaves out."));
    }
    if (plan.scrapes()) {
      line(
          "  %s, about %s, %s, with the %s extractor"
              .formatted(
                  Wording.count(plan.estimatedPages(), "page"),
                  Wording.time(Duration.ofSeconds(plan.estimatedSeconds())),
                  Wording.count(plan.estimatedCredits(), "credit"),
                  plan.extractor()));
    }
    if (plan.estimatedPages() > MANY_PAGES) {
      out.println(
          style.yellow("warning: ")
              + "this is a large crawl, of over "
              + MANY_PAGES
              + " pages; --include or --limit makes it smaller");
    }
  }

  private static String strategy(Plan plan) {
    return switch (plan.strategy()) {
      case FULL -> "fetch the site's llms-full.txt (strategy full)";
      case INDEX ->
          plan.scrapes()
              ? "scrape the pages that llms.txt lists (strategy index)"
              : "keep the site's llms.txt alone (strategy index)";
      case DISCOVER, AUTO -> "find pages by sitemap and links (strategy discover)";
      case FILES -> "read its files";
    };
  }

  private static String examples(Plan.Group group) {
    return group.examples().stream()
        .limit(2)
        .map(url -> url.replaceFirst("^https?://[^/]+(?=/)", ""))
        .collect(Collectors.joining(", "));
  }

  private void line(String text) {
    out.println(TerminalText.line(text));
  }
}
