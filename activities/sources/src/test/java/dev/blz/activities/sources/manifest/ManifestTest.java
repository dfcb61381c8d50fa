package dev.blz.activities.sources.manifest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.library.error.BlzException;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManifestTest {
  @TempDir Path folder;

  private List<Manifest.Entry> read(String name, String text) throws IOException {
    return Manifest.read(Files.writeString(folder.resolve(name), text));
  }

  @Test
  void readsTheSameSourcesFromTomlAndJson() throws IOException {
    List<Manifest.Entry> toml =
        read(
            "blz.toml",
            """
            [[source]]
            alias = "Acme_Docs"
            target = "https://acme.test/docs/"
            exclude = "/docs/old/*"
            limit = 900
            delay = "250ms"
            schedule = "0 6 * * 1"

            [[source]]
            alias = "kite"
            target = "git+https://acme.test/kite.git"
            ref = "v2"
            paths = ["docs"]
            enabled = false
            """);
    List<Manifest.Entry> json =
        read(
            "blz.json",
            """
            \uFEFF{"sources": [ // Ours.
              {"alias": "acme-docs", "target": "https://acme.test/docs/", "exclude": ["/docs/old/*"],
               "limit": 900.0, "delay": "250ms", "schedule": "0 6 * * 1", "selector": null},
              {"alias": "kite", "target": "git+https://acme.test/kite.git#v2", "paths": "docs", "enabled": false},
            ]}
            """);

    assertThat(json).isEqualTo(toml);
    assertThat(toml.get(0).recipe().selection())
        .isEqualTo(new Selection(List.of(), List.of("/docs/old/*"), Map.of(), 900, 5, false));
    assertThat(toml.get(0).recipe().scraping().delay()).isEqualTo(Duration.ofMillis(250));
    assertThat(toml.get(0).schedule()).isEqualTo("0 6 * * 1");
    assertThat(toml.get(1))
        .isEqualTo(
            new Manifest.Entry(
                "kite",
                Recipe.of(
                    new Origin(
                        Origin.Kind.GIT, "https://acme.test/kite.git", "v2", List.of("docs"))),
                null,
                false,
                false));
  }

  @Test
  void readsTheRustToolsManifestWithPathsFromItsFolder() throws IOException {
    String text =
        """
        version = "1"
        [[source]]
        alias = "acme"
        url = "https://acme.test/llms.txt"
        tags = ["web"]
          [source.aliases]
          npm = ["acme"]
        [[source]]
        alias = "notes"
        name = "Notes"
        path = "./notes.md"
        """;

    assertThat(read("sources.toml", text))
        .extracting(entry -> entry.recipe().origin().target())
        .containsExactly("https://acme.test/llms.txt", folder.resolve("notes.md").toString());
  }

  @Test
  void readsTheTenantsOfADeployment() throws IOException {
    List<Manifest.Entry> tenants =
        read(
            "deployment.json",
            """
            {"infrastructure": {"port": 1}, "tenants": [
              {"source_type": "online", "codename": "web", "docs_name": "Web", "enable_crawler": false,
               "docs_sitemap_url": "https://acme.test/sitemap.xml", "refresh_schedule": "0 2 */14 * *",
               "url_whitelist_prefixes": "https://acme.test/en/, https://acme.test/api"},
              {"source_type": "git", "codename": "kite", "git_repo_url": "https://acme.test/kite",
               "git_branch": "main", "git_subpaths": ["docs"], "docs_root_dir": "./data/kite"},
              {"source_type": "filesystem", "codename": "notes", "docs_root_dir": "./notes"}]}
            """);

    assertThat(tenants)
        .extracting(entry -> entry.recipe().origin())
        .containsExactly(
            Origin.of(Origin.Kind.SITE, "https://acme.test/sitemap.xml"),
            new Origin(Origin.Kind.GIT, "https://acme.test/kite", "main", List.of("docs")),
            Origin.of(Origin.Kind.PATH, folder.resolve("notes").toString()));
    assertThat(tenants.get(0).recipe().selection())
        .isEqualTo(new Selection(List.of("/en/*", "/api*"), List.of(), Map.of(), 10_000, 0, false));
    assertThat(tenants.get(0).schedule()).isEqualTo("0 2 */14 * *");
  }

  @Test
  void readsUtf16ButDoesNotGuessACodePage() throws IOException {
    String text = "[[source]]\nalias = 'a'\npath = 'café'";
    Path file = folder.resolve("blz.toml");

    assertThat(Manifest.read(Files.writeString(file, text, StandardCharsets.UTF_16)))
        .isEqualTo(read("blz.toml", text));
    assertThatThrownBy(
            () -> Manifest.read(Files.writeString(file, text, StandardCharsets.ISO_8859_1)))
        .hasMessageEndingWith("line 3: not UTF-8.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                      | : a manifest has one list
          [[source]];alias = "a";target = npm                     | , line 3
          {"sources": [;{"alias": "a",, }]}                       | , line 2
          [source];alias = "a"                                    | : 'source' must be a list of tables
          [[source]];target = "npm:a"                             | , source 1: 'alias' is missing
          [[source]];alias = "a/b"                                | , source 1: 'a/b' cannot be an alias
          [[source]];alias = "a";url = "x";path = "y"             | , source 1 (a): give exactly one of
          [[source]];alias = "a";target = "npm:-a"                | , source 1 (a): '-a' is not a package
          [[source]];alias = "a";path = "y";exclud = "x"          | , source 1 (a): 'exclud' is not a key
          [[source]];alias = "a";path = "y";limit = -1            | , source 1 (a): -1 is not valid for 'limit'
          [[source]];alias = "a";path = "y";schedule = "often"    | , source 1 (a): "often" is not valid for 'schedule'
          [[source]];alias = "a";target = "pypi:a";ref = 1.10     | , source 1 (a): 'ref' is a decimal number
          source = [{alias="a", path="x"}, {alias="A", path="y"}] | , source 2: the alias 'a' is used twice
          {"tenants": [{"codename": "a", "source_type": "git"}]}  | , tenant 1 (a): 'git_repo_url' is missing
          """)
  void namesThePlaceOfAMistake(String text, String message) {
    assertThatThrownBy(() -> read("manifest", text.replace(';', '\n')))
        .isInstanceOf(BlzException.class)
        .hasMessageStartingWith(folder.resolve("manifest") + message);
  }
}
