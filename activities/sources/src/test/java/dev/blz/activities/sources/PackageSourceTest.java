package dev.blz.activities.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.testkit.PackageRegistry;
import dev.blz.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import okhttp3.Credentials;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageSourceTest {
  @TempDir Path temp;
  private final PackageRegistry registry = new PackageRegistry();
  private TestOriginReader reader;

  private void setUpFor(String program) {
    Prerequisites.requireProgram(program);
    reader = new TestOriginReader(temp.resolve("home"));
    reader.environment.putAll(registry.environment(temp));
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  @Test
  void readsTheDocsAndTypesOfTheNewestNpmVersionInARangeAndRunsNoScript() throws IOException {
    setUpFor("npm");
    Path ran = temp.resolve("ran");
    String manifest =
        "{\"description\":\"Kites\",\"homepage\":\"https://kite.test/\",\"scripts\":{\"prepack\":\"touch %s\",\"prepare\":\"touch %s\"}}"
            .formatted(ran, ran);
    String types = "/** Launches it. */\nexport declare function fly(): void;\n";
    registry.publishNpm(
        "@acme/kite",
        "1.10.0",
        Map.of(
            "package.json",
            manifest,
            "README.md",
            "# Kite\n[Wind](docs/wind.md)",
            "docs/wind.md",
            "Wind",
            "index.js",
            "code()",
            "index.d.ts",
            types,
            "index.d.mts",
            types,
            "../../outside.md",
            "Outside"));
    registry.publishNpm("@acme/kite", "1.9.0", Map.of("README.md", "Older"));
    registry.publishNpm("@acme/kite", "2.0.0", Map.of("README.md", "Newer"));

    OriginReader.Result read = reader.read("npm:@acme/kite@^1");

    assertThat(List.of(read.version(), read.summary(), read.docsUrl()))
        .containsExactly("1.10.0", "Kites", "https://kite.test/");
    assertThat(reader.paths("npm://@acme/kite/"))
        .containsExactly("README.md", "docs/wind.md", "package.json", "api/@acme/kite");
    assertThat(reader.text()).contains("[Wind](npm://@acme/kite/docs/wind.md)", "## `fly`");
    assertThat(ran).doesNotExist();

    assertThat(reader.sync("npm:@acme/kite@^1", read.commit())).isEmpty();
    assertThat(registry.downloads()).isEqualTo(1);
  }

  @Test
  void takesTheTypesOfTheSameMinorVersionFromDefinitelyTyped() throws IOException {
    setUpFor("npm");
    registry.publishNpm("kite", "1.2.7", Map.of("index.js", "exports.fly = () => {}"));
    registry.publishNpm(
        "@types/kite", "1.1.3", Map.of("index.d.ts", "export function fly(): void;"));
    registry.publishNpm(
        "@types/kite", "1.3.0", Map.of("index.d.ts", "export function soar(): void;"));

    reader.read("npm:kite@1.2.7");

    assertThat(reader.text()).contains("function fly(): void").doesNotContain("soar");
  }

  @Test
  void readsAGoModuleThroughItsProxy() throws IOException {
    setUpFor("go");
    registry.publishGoModule(
        "kite.test/kite",
        "v1.2.0",
        Map.of("kite.go", "package kite\n\n// Fly launches it.\nfunc Fly() {}"));

    OriginReader.Result read = reader.read("go:kite.test/kite");

    assertThat(read.version()).isEqualTo("v1.2.0");
    assertThat(reader.text()).contains("`kite.Fly`", "Fly launches it.");
    assertThat(reader.failure("go:kite.test/kite@v9.0.0").code())
        .isEqualTo(ErrorCode.INVALID_INPUT);
  }

  @Test
  void readsACrateFromItsRegistryWithoutBuildingIt() throws IOException {
    setUpFor("cargo");
    registry.publishCrate(
        "kite",
        "0.2.1",
        Map.of("src/lib.rs", "/// Launches it.\npub fn fly() {}", "build.rs", "no Rust"));

    OriginReader.Result read = reader.read("crate:kite@0.2");

    assertThat(read.version()).isEqualTo("0.2.1");
    assertThat(reader.text()).contains("`kite::fly`", "Launches it.");
    assertThat(reader.failure("crate:kite@0.9.0").message())
        .isEqualTo("The registry has no crate:kite@0.9.0.");
  }

  @Test
  void namesAVersionThatNpmDoesNotHave() throws IOException {
    setUpFor("npm");
    registry.publishNpm("kite", "1.0.0", Map.of());

    assertThat(reader.failure("npm:kite@7").message()).isEqualTo("The registry has no npm:kite@7.");
  }

  @Test
  void readsAWheelsDescriptionAndOffersItsDocumentation() throws IOException {
    setUpFor("pip");
    registry.publishWheel(
        "py-kite",
        "1.0",
        "Summary: Kites\nHome-page: https://kite.test/\nProject-URL: Documentation, https://docs.kite.test/\nRequires-Dist: wind>=2\nRequires-Python: >=9\n\nKite\n====\n\nFly it::\n\n    fly()\n");

    OriginReader.Result read = reader.read("pypi:Py_Kite");

    assertThat(List.of(read.version(), read.summary(), read.docsUrl()))
        .containsExactly("1.0", "Kites", "https://docs.kite.test/");
    assertThat(reader.paths("pypi://py-kite/")).containsExactly("README.rst", "METADATA.md");
    assertThat(reader.text()).contains("# Kite", "```\nfly()\n```", "- Requires-Dist: wind>=2");

    assertThat(reader.sync("pypi:py-kite==1.0", read.commit())).isEmpty();
    assertThat(registry.downloads()).isEqualTo(1);
  }

  @Test
  void takesAPreReleaseOnlyIfThereIsNoOther() throws IOException {
    setUpFor("pip");
    registry.publishWheel("kite", "0.4b0", "\nKites");
    assertThat(reader.read("pypi:kite").version()).isEqualTo("0.4b0");

    registry.publishWheel("kite", "0.3", "\nKites");
    assertThat(reader.read("pypi:kite").version()).isEqualTo("0.3");
  }

  @Test
  void readsTheDocstringsOfAWheelsPublicModules() throws IOException {
    setUpFor("pip");
    registry.publishWheel(
        "kite",
        "1.0",
        "\nKites",
        Map.of(
            "kite/__init__.py", "from ._line import reel\n__all__ = ['reel']",
            "kite/_line.py", "def reel(speed=1):\n    'Winds it in.'",
            "kite/bare.py", "def f(): pass",
            "kite/tests/test_line.py", "'Tests.'"));
    registry.publishSdist(
        "kite", "1.0", "", Map.of("docs/guide.rst", "Fly it.", "tests/notes.rst", "Notes."));

    reader.read("pypi:kite==1.0");

    assertThat(reader.paths("pypi://kite/"))
        .containsExactlyInAnyOrder(
            "README.rst", "METADATA.md", "api/kite", "api/kite.bare", "docs/guide.rst");
    assertThat(reader.text())
        .contains("## `kite.reel`\n\n```python\ndef reel(speed=1)\n```\n\nWinds it in.");
  }

  @Test
  void readsANewerSourceDistributionFromAPrivateIndexWithoutBuildingIt() throws IOException {
    setUpFor("pip");
    Path ran = temp.resolve("ran");
    registry.publishWheel("kite", "1.0", "\nOlder");
    registry.publishSdist(
        "kite",
        "2.0",
        "Home-page: https://kite.test/;ls\nDescription: # Newer\n        \n        As old tools fold it.\n",
        Map.of("setup.py", "open('" + ran + "', 'w')"));
    String login = Credentials.basic("me", "s3cret");
    registry
        .site()
        .intercept(
            request ->
                login.equals(request.headers().get("Authorization"))
                    ? Optional.empty()
                    : Optional.of(Reply.status(401)));
    reader.environment.put(
        "PIP_INDEX_URL", registry.site().url("/simple/").replace("://", "://me:s3cret@"));

    OriginReader.Result read = reader.read("pypi:kite");

    assertThat(read.version()).isEqualTo("2.0");
    assertThat(read.docsUrl()).as("a link that is unfit for a command").isNull();

    assertThat(reader.text()).startsWith("# Newer\n\nAs old tools fold it.");
    assertThat(ran).doesNotExist();
  }

  @Test
  void tellsAMissingPythonPackageFromARefusedLogin() {
    setUpFor("pip");
    assertThat(reader.failure("pypi:kite").message()).isEqualTo("The index has no pypi:kite.");

    registry.site().otherwise(request -> Reply.status(401));
    reader.environment.put(
        "PIP_INDEX_URL", registry.site().url("/simple/").replace("://", "://me:s3cret@"));
    Problem refused = reader.failure("pypi:kite==1.0");

    assertThat(refused.code()).isEqualTo(ErrorCode.LOGIN_REQUIRED);
    assertThat(refused.toString()).doesNotContain("s3cret");
  }
}
