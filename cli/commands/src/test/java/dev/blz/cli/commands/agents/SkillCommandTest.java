package dev.blz.cli.commands.agents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.cli.Blz;
import dev.blz.cli.mcp.Skill;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkillCommandTest {
  @TempDir Path folder;

  @Test
  void printsASkillWithItsFrontMatter() {
    assertThat(Blz.in(folder).run("skill").stdout()).startsWith("---\nname: crawl\ndescription: ");
  }

  @Test
  void installsForClaudeCodeOrElseForTheAgentsThatAreThere() throws IOException {
    Blz blz = Blz.in(folder);
    blz.run("skill", "install");
    assertThat(folder.resolve(".claude/skills/crawl/SKILL.md"))
        .usingCharset(UTF_8)
        .hasContent(Skill.text());

    Files.createDirectory(folder.resolve(".codex"));
    assertThat(blz.run("skill", "install", "--json").json().path("installed")).hasSize(2);
    assertThat(folder.resolve(".agents/skills/crawl/SKILL.md")).exists();
    assertThat(folder.resolve(".cursor")).doesNotExist();
  }

  @Test
  void installsInAProject() {
    Blz.in(folder)
        .with("HOME", folder.resolve("user").toString())
        .run("skill", "install", "--project", "--agent", "cursor");
    assertThat(folder.resolve(".cursor/skills/crawl/SKILL.md")).exists();
    assertThat(folder.resolve("user")).doesNotExist();
  }

  @Test
  void replacesAnEditedSkillOnlyByForce() throws IOException {
    Path mine = Files.createDirectories(folder.resolve("skills/crawl")).resolve("SKILL.md");
    Files.writeString(mine, "Mine");

    assertThat(Blz.in(folder).run("skill", "install", "--dir", "skills").stderr())
        .contains("--force");
    assertThat(mine).hasContent("Mine");
    Blz.in(folder).run("skill", "install", "--dir", "skills", "--force");
    assertThat(mine).usingCharset(UTF_8).hasContent(Skill.text());
  }
}
