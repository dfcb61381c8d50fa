package dev.blz.cli.commands.framework;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.cli.Blz;
import dev.blz.cli.commands.sources.SourceOptions;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.CommandSpec;

class IgnoredFlagsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "crawl --approve x --dry-run | --dry-run has no effect with --approve",
        "crawl --resume x --limit 5 --delay 1s | --limit, --delay have no effect with --resume",
        "crawl --priority /a --max-credits 1 | --max-credits has no effect with --priority",
        "crawl --cleanup --dry-run | --dry-run has no effect with --cleanup",
        "worker --role scrape start | --role has no effect on `blz worker start`",
        "apply x.toml --max-credits -1 | -1 is not valid for --max-credits"
      })
  void aFlagWhoseLossWouldDoHarmIsRefusedBeforeAnythingStarts(String line, String message) {
    Blz blz = Blz.in(folder);

    Blz.Result result = blz.run(line.split(" "));

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.stderr()).contains(message);
    assertThat(blz.home().run()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "crawl --jobs --limit 5 | --limit has no effect with --jobs",
        "add notes . --dry-run --limit 5 | --limit has no effect on files",
        "add notes . --dry-run --background | --background has no effect with --dry-run",
        "query word -n 3 --all | --all has no effect with --limit",
        "query word --json --no-summary | --no-summary has no effect on JSON"
      })
  void anyOtherIsWarnedOfAndTheCommandGoesOn(String line, String warning) {
    Blz.Result result = Blz.in(folder).run(line.split(" "));

    assertThat(result.exitCode()).isZero();
    assertThat(result.stderr()).contains("warning: " + warning);
  }

  /**
   * Fails when a flag is added to a new crawl without saying what it means to the other actions.
   */
  @Test
  void everyFlagOfANewCrawlIsWarnedOfWhereItIsNotUsed() {
    for (var option : CommandSpec.forAnnotatedObject(new SourceOptions()).options()) {
      String flag = option.longestName();
      String value = option.typeInfo().isBoolean() ? "" : flag.equals("--delay") ? "=1s" : "=1";

      assertThat(Blz.in(folder).run("crawl", "--jobs", flag + value).stderr()).contains(flag);
    }
  }
}
