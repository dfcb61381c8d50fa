package dev.blz.cli.commands.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.cli.Blz;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManualTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"commands", "settings"})
  void theGeneratedPagesAreCurrent(String part) {
    assertThat(Path.of("../../docs", part + ".md"))
        .withFailMessage("Run: ./blz manual %s > docs/%s.md", part, part)
        .usingCharset(UTF_8)
        .hasContent(Blz.in(folder).run("manual", part).stdout());
  }

  @Test
  void everyCommandsHelpStartsWithExamplesThatUseItsOwnFlags() {
    String manual = Blz.in(folder).run("manual", "commands").stdout();
    for (String heading : manual.lines().filter(line -> line.startsWith("## blz ")).toList()) {
      String command = heading.substring("## blz ".length());
      String help = Blz.in(folder).run((command + " --help").split(" ")).stdout();
      assertThat(help)
          .containsSubsequence("Examples:", "  blz " + command, "Usage: blz " + command);
      String[] parts = help.split("Usage: ", 2);
      Pattern.compile("(?m)^  blz .*")
          .matcher(parts[0])
          .results()
          .flatMap(example -> Pattern.compile(" (--?[a-z-]+)").matcher(example.group()).results())
          .forEach(flag -> assertThat(parts[1]).contains(flag.group(1)));
    }
  }

  @Test
  void bashCompletesNestedCommands() throws IOException {
    String script =
        Blz.in(folder).run("completions", "bash").stdout()
            + "\nCOMP_LINE='blz worker sta' COMP_WORDS=(blz worker sta) COMP_CWORD=2\n"
            + "_complete_blz 2>/dev/null; echo \"${COMPREPLY[@]}\"";
    Path file = Files.writeString(folder.resolve("complete.sh"), script);

    Process bash = new ProcessBuilder("bash", file.toString()).start();

    assertThat(bash.getInputStream()).asString(UTF_8).isEqualTo("start status\n");
  }

  @Test
  void theManPageAndFishNameNestedCommandsAndTheirOptions() {
    assertThat(Blz.in(folder).run("manual", "man").stdout())
        .startsWith(".TH BLZ 1")
        .contains("blz config set [OPTIONS] KEY VALUE", "\\-\\-role ROLE");
    assertThat(Blz.in(folder).run("completions", "fish").stdout())
        .contains("-n '__fish_seen_subcommand_from worker' -l role -r");
  }
}
