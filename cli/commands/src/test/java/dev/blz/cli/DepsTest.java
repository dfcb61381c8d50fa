package dev.blz.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.testkit.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two projects on two versions of an installed package, with a real worker and one library. */
class DepsTest {
  @TempDir Path folder;

  private void install(String project, String version, String doc) throws IOException {
    Folders.write(
        folder.resolve(project),
        Map.of(
            "package.json",
            "{\"dependencies\": {\"kite\": \"*\"}}",
            "package-lock.json",
            "{\"packages\": {\"node_modules/kite\": {\"version\": \"%s\"}}}".formatted(version),
            "src/index.js",
            "",
            "node_modules/kite/package.json",
            "{\"version\": \"%s\"}".formatted(version),
            "node_modules/kite/index.d.ts",
            "/** %s */\nexport function fly(): void;".formatted(doc),
            "node_modules/kite/mini/index.d.ts",
            "/** Kite, fly: a mini one. */\nexport function fly(): void;",
            "node_modules/kite/v0/index.d.ts",
            "/** Launches. Launches. */\nexport function fly(): void;"));
  }

  private Blz in(String project) {
    Blz blz =
        Blz.in(folder)
            .inProcess()
            .with("PATH", folder.toString())
            .with("BLZ_SOURCES_UPSTREAM_DOCS", "off");
    return new Blz(folder.resolve(project), blz.environment(), "", blz.terminal());
  }

  private List<String> versionsFound(String project, String... flags) {
    JsonNode result =
        in(project)
            .run(
                Stream.concat(Stream.of("query", "launches", "--json"), Stream.of(flags))
                    .toArray(String[]::new))
            .json();
    return result.path("results").findValuesAsText("version").stream().distinct().toList();
  }

  @Test
  void eachProjectSearchesItsOwnVersionUntilItsLockFileMovesOn() throws IOException {
    install("old", "1.0.0", "Launches it by hand.");
    install("new", "2.0.0", "Launches it by winch.");
    Folders.write(folder, Map.of("new/go.mod", "module app\nrequire kite.test/missing v1.0.0"));

    assertThat(in("old").run("deps").exitCode()).as("without approval").isEqualTo(4);
    assertThat(in("old/src").run("deps", "--yes").stdout()).contains("1 added");
    Blz.Result partly = in("new").run("deps", "--yes");
    assertThat(partly.exitCode()).isEqualTo(1);
    assertThat(partly.stdout())
        .contains("Failed: go:kite.test/missing@v1.0.0", "1 added, 1 failed");

    assertThat(versionsFound("old/src")).containsExactly("1.0.0");
    assertThat(versionsFound("new", "-s", "kite")).containsExactly("2.0.0");
    assertThat(versionsFound("old", "--all-sources")).containsExactlyInAnyOrder("1.0.0", "2.0.0");
    for (String query : List.of("kite.fly", "launches")) {
      assertThat(in("old").run("query", query, "--json").json().at("/results/0/snippet").asText())
          .contains("by hand");
    }

    install("old", "2.0.0", "Launches it by winch.");
    assertThat(in("old").run("query", "launches", "--json").json().path("warnings").toString())
        .contains("package-lock.json changed", "`blz deps`");
    assertThat(in("old").run("deps").stdout()).contains("1 unchanged");
    assertThat(versionsFound("old")).containsExactly("2.0.0");
    assertThat(in("").run("deps", "--prune", "--yes").stdout()).contains("Deleted kite-1.0.0.");
  }
}
