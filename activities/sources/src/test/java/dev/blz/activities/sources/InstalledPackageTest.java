package dev.blz.activities.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.error.ErrorCode;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.testkit.Folders;
import dev.blz.testkit.Zip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what is on the disk, with no package manager on the PATH. */
class InstalledPackageTest {
  @TempDir Path temp;
  private TestOriginReader reader;

  @BeforeEach
  void hideTheTools() {
    reader = new TestOriginReader(temp.resolve("blz"));
    reader.environment.putAll(Map.of("HOME", temp.toString(), "PATH", temp.toString()));
  }

  private Recipe installed(String target, String folder) {
    var addedFor = new Origin.AddedFor(temp.toString(), temp.resolve(folder).toString());
    return Recipe.of(TestOriginReader.recipe(target, null).origin().withAddedFor(addedFor));
  }

  @Test
  void readsNodeModulesWithTheTypesBesideItAndFollowsNoLink() throws IOException {
    Folders.write(
        temp,
        Map.of(
            "node_modules/kite/package.json", "{\"version\": \"1.0.0\"}",
            "node_modules/kite/node_modules/wind/README.md", "Another package.",
            "node_modules/@types/kite/package.json", "{}",
            "node_modules/@types/kite/index.d.ts", "export function fly(): void;",
            "private.md", "Private."));
    Files.createSymbolicLink(
        temp.resolve("node_modules/kite/README.md"), temp.resolve("private.md"));

    reader.read(installed("npm:kite@1.0.0", "node_modules/kite"));

    assertThat(reader.text()).contains("## `fly`").doesNotContain("Another package", "Private");
    assertThat(reader.failure(installed("npm:kite@2.0.0", "node_modules/kite")).message())
        .as("another version is not taken for it")
        .isEqualTo("npm is not on the PATH.");
  }

  @Test
  void readsTheFilesThatADistributionHasRecorded() throws IOException {
    Folders.write(
        temp,
        Map.of(
            "site/kite-1.0.dist-info/METADATA", "Name: kite\nVersion: 1.0\n\nKites.",
            "site/kite-1.0.dist-info/RECORD", "kite.py,sha256=x,1\n../outside.py,,\n",
            "site/kite.py", "def fly(): 'Launches it.'",
            "site/wind.py", "def blow(): 'Another package.'",
            "outside.py", "def leak(): 'Outside.'"));

    reader.read(installed("pypi:kite==1.0", "site/kite-1.0.dist-info"));

    assertThat(reader.text())
        .contains("Kites.", "`kite.fly`")
        .doesNotContain("Another package", "Outside");
  }

  @Test
  void readsTheCachesOfCargoAndGo() throws IOException {
    Folders.write(
        temp,
        Map.of(
            ".cargo/registry/src/private/kite-rs-1.0.0/Cargo.toml",
                "[package]\nname = \"kite-rs\"\nversion = \"1.0.0\"",
            ".cargo/registry/src/private/kite-rs-1.0.0/src/lib.rs", "pub fn fly() {}",
            "go/pkg/mod/kite.test/!acme/kite@v1.0.0/kite.go", "package kite\n\nfunc Fly() {}"));

    reader.read("crate:kite-rs@1.0.0");
    assertThat(reader.text()).contains("`kite_rs::fly`");
    reader.read("go:kite.test/Acme/kite@1.0.0");
    assertThat(reader.text()).contains("`kite.Fly`");
  }

  @Test
  void readsASourcesJarOrElseTheJavadocJar() throws IOException {
    Path gradle =
        Files.createDirectories(
            temp.resolve(".gradle/caches/modules-2/files-2.1/org.kite/kite/1.0/0a1b"));
    Files.write(
        gradle.resolve("kite-1.0-sources.jar"),
        Zip.zip(
            Map.of("Kite.java", "package org.kite;\n/** From source. */ public class Kite {}")));
    Path maven = Files.createDirectories(temp.resolve(".m2/repository/org/kite/kite/2.0"));
    Files.write(maven.resolve("kite-2.0-sources.jar"), Zip.zip(Map.of()));
    Files.write(
        maven.resolve("kite-2.0-javadoc.jar"),
        Zip.zip(
            Map.of(
                "org/kite/Kite.html",
                "<title>Kite</title><main><h1>Class Kite</h1><p>From the Javadoc.</p></main>",
                "index-all.html",
                "<p>Index</p>")));

    reader.read("maven:org.kite:kite@1.0");
    assertThat(reader.text()).contains("`org.kite.Kite`", "From source.");
    reader.read("maven:org.kite:kite:2.0");
    assertThat(reader.text()).contains("From the Javadoc.").doesNotContain("Index");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "maven:kite",
        "maven:org.kite:kite@../1",
        "maven:-Dx:kite",
        "crate:--help",
        "crate:kite@^1",
        "go:../kite",
        "go:kite.test/../x",
        "pypi:kite>=1;ls"
      })
  void refusesATargetThatAToolCouldMisread(String target) {
    assertThat(reader.failure(target).code()).isEqualTo(ErrorCode.INVALID_INPUT);
  }
}
