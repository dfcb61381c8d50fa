package dev.blz.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.testkit.Folders;
import dev.blz.testkit.GitRepo;
import dev.blz.testkit.PackageRegistry;
import dev.blz.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Adds, searches, changes and syncs a source of each kind, on one worker and the real server. */
class EverySourceKindTest {
  @TempDir static Path folder;
  private static PackageRegistry registry;
  private static Blz blz;

  /** Makes an origin hold a text, as a given version if it has versions. */
  private interface Author {
    void publish(String version, String text) throws IOException;
  }

  @BeforeAll
  static void start() {
    registry = new PackageRegistry();
    blz = Blz.in(folder).onLocalEngine();
    registry.environment(folder).forEach((name, value) -> blz = blz.with(name, value));
  }

  @AfterAll
  static void stop() {
    Blz.in(folder).run("worker", "stop");
    registry.close();
  }

  @Test
  void aFile() throws IOException {
    followsItsOrigin(
        "file",
        "notes.md",
        "/notes.md",
        (version, text) -> Folders.write(folder, Map.of("notes.md", text)));

    assertThat(blz.run("export", "file").stdout())
        .isEqualTo(Files.readString(folder.resolve("notes.md")));
  }

  @Test
  void aFolder() throws IOException {
    Folders.write(folder, Map.of("manual/limits.json", "{\"tether\": {\"metres\": 30}}"));

    followsItsOrigin(
        "folder",
        "manual",
        "/manual/guide/a.md",
        (version, text) -> Folders.write(folder, Map.of("manual/guide/a.md", text)));

    Folders.write(folder, Map.of("manual/limits.json", "{\"torn"));
    assertThat(json("sync", "folder").at("/errors/0/url").asText()).endsWith("/limits.json");
    assertThat(hits("folder", "tether")).as("the last good copy").hasSize(1);
  }

  @Test
  void aRepository() throws IOException {
    GitRepo repo = new GitRepo(folder.resolve("repo"));

    followsItsOrigin(
        "git",
        repo.target(),
        "/repo/docs/a.md",
        (version, text) -> repo.commit(Map.of("docs/a.md", text)));

    assertThat(json("info", "git").path("commit").asText())
        .isEqualTo(repo.git("rev-parse", "HEAD"));
  }

  @Test
  void anNpmPackageBesideItsOlderVersion() throws IOException {
    Prerequisites.requireProgram("npm");

    followsItsOrigin(
        "npm",
        "npm:kite",
        "npm://kite/README.md",
        (version, text) -> registry.publishNpm("kite", version, Map.of("README.md", text)));
    json("add", "npm-1", "npm:kite@1");

    assertThat(hits("npm,npm-1", "launch").findValuesAsText("version"))
        .containsExactlyInAnyOrder("1.0.0", "2.0.0");
    assertThat(json("info", "npm-1").path("version").asText()).isEqualTo("1.0.0");
  }

  @Test
  void aPythonPackage() throws IOException {
    Prerequisites.requireProgram("pip");

    followsItsOrigin(
        "pypi",
        "pypi:kite",
        "pypi://kite/README.md",
        (version, text) ->
            registry.publishWheel(
                "kite", version, "Description-Content-Type: text/markdown\n\n" + text));
  }

  private static void followsItsOrigin(String alias, String target, String page, Author author)
      throws IOException {
    author.publish("1.0.0", "# Kites\n\nLaunch it into a breeze.\n");
    json("add", alias, target);

    JsonNode hit = hits(alias, "breeze").path(0);
    String url = hit.path("url").asText().replaceFirst("#.*", "");
    assertThat(url).endsWith(page);
    assertThat(json("sync", alias).path("revision").asInt()).isEqualTo(1);

    author.publish("2.0.0", "# Kites\n\nLaunch it into a gale.\n");

    assertThat(json("sync", alias).at("/changes/modified"))
        .extracting(JsonNode::asText)
        .contains(url);
    assertThat(hits(alias, "gale")).hasSize(1);
    assertThat(hits(alias, "breeze")).isEmpty();
    assertThat(json("get", hit.path("citation").asText()).at("/requests/0/snippet").asText())
        .contains("breeze");
  }

  private static JsonNode hits(String aliases, String word) {
    return json("query", word, "-s", aliases).path("results");
  }

  private static JsonNode json(String... arguments) {
    Blz.Result result =
        blz.run(Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray(String[]::new));
    assertThat(result.exitCode()).as(result.toString()).isZero();
    return result.json();
  }
}
