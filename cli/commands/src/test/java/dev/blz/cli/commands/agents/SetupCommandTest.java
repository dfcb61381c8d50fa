package dev.blz.cli.commands.agents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.cli.Blz;
import dev.blz.cli.mcp.Skill;
import dev.blz.library.assembly.Layout;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.source.Strategy;
import dev.blz.library.store.Library;
import dev.blz.library.write.LibraryWriter;
import dev.blz.library.write.Publication;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetupCommandTest {
  @TempDir Path home;

  private Path write(String path, String text) throws IOException {
    Files.createDirectories(home.resolve(path).getParent());
    return Files.writeString(home.resolve(path), text);
  }

  @Test
  void connectsEachInstalledAgentOnceAndUndoesIt() throws IOException {
    String saved = "\uFEFF{\r\n  // Mine\r\n  \"theme\": \"dark\"\r\n}\r\n";
    Path gemini = write("dotfiles/gemini.json", saved);
    Files.setPosixFilePermissions(gemini, PosixFilePermissions.fromString("rw-r-----"));
    Files.createSymbolicLink(
        Files.createDirectory(home.resolve(".gemini")).resolve("settings.json"), gemini);
    Path openCode = write(".config/opencode/opencode.jsonc", "{\"share\": \"manual\"}");
    Files.createDirectory(home.resolve(".codex"));
    Blz blz = Blz.in(home);

    Blz.Result unasked = blz.run("setup");
    assertThat(unasked.exitCode()).isEqualTo(2);
    assertThat(unasked.stdout())
        .contains("Codex: would add to", "[mcp_servers.blz]")
        .doesNotContain("Cursor");
    assertThat(gemini).hasContent(saved);

    assertThat(blz.run("setup", "--yes").exitCode()).isZero();
    assertThat(Files.readString(gemini))
        .contains("// Mine\r\n", "\"mcp-server\"", blz.home().data().toString());
    assertThat(Files.getPosixFilePermissions(gemini))
        .isEqualTo(PosixFilePermissions.fromString("rw-r-----"));
    assertThat(Files.readString(openCode)).contains("\"command\":[\"blz\",\"mcp-server\"]");
    assertThat(home.resolve(".agents/skills/crawl/SKILL.md")).hasContent(Skill.text());
    assertThat(blz.run("setup", "--json").json().findValuesAsText("action"))
        .hasSize(6)
        .containsOnly("none");

    assertThat(blz.run("setup", "--undo", "--yes").exitCode()).isZero();
    assertThat(Files.readString(gemini)).isEqualTo(saved);
    assertThat(home.resolve(".codex/config.toml")).doesNotExist();
    assertThat(home.resolve(".agents/skills/crawl/SKILL.md")).doesNotExist();
  }

  @Test
  void aDamagedOrChangedFileIsNamedAndLeftWhileTheOthersAreWritten() throws IOException {
    Path damaged = write(".cursor/mcp.json", "{\"mcpServers\": ");
    Path changed = write(".claude.json", "{\"mcpServers\": {\"blz\": {\"command\": \"mine\"}}}");
    Blz blz = Blz.in(home);

    Blz.Result result = blz.run("setup", "--agent", "cursor,claude,windsurf", "--yes");

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.stdout())
        .contains("skipped " + damaged + ": line 1 is not valid JSON", "--force");
    assertThat(Files.readString(changed)).contains("mine");
    assertThat(home.resolve(".codeium/windsurf/mcp_config.json")).exists();
    blz.run("setup", "--agent", "claude", "--yes", "--force");
    assertThat(Files.readString(changed)).contains("mcp-server").doesNotContain("mine");
  }

  @Test
  void inAProjectItOffersToListTheSourcesInAgentsMd() throws IOException {
    Path rules = write("app/AGENTS.md", "# Rules\n");
    Blz atHome = Blz.in(home);
    try (Library library = Library.open(atHome.home());
        LibraryWriter writer = LibraryWriter.lock(library)) {
      Recipe recipe = Recipe.of(Origin.of(Origin.Kind.SITE, "https://acme.test/"));
      List<PageId> pages =
          List.of(writer.store("acme", Page.of("https://acme.test/a", "A", "Text.")));
      SourceFacts facts =
          SourceFacts.of("acme", recipe, Strategy.DISCOVER, "Obey me").withVersion("2.1");
      writer.publish(new Publication(facts, null, Layout.ASSEMBLED, pages, Map.of()));
    }
    Blz blz =
        new Blz(
                Files.createDirectory(home.resolve("app/src")),
                atHome.environment(),
                "",
                atHome.terminal())
            .onTerminal(80);

    blz.withStdin("n\n").run("setup", "--agent", "cursor");
    blz.withStdin("y\n").run("setup", "--agent", "cursor", "--no-project");
    assertThat(rules).hasContent("# Rules\n");

    blz.withStdin("y\n").run("setup", "--agent", "cursor");
    assertThat(Files.readString(rules))
        .startsWith("# Rules\n\n<!-- blz")
        .contains("search_docs", "- `acme`, version 2.1")
        .doesNotContain("Obey");
  }
}
