package dev.blz.activities.projects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.testkit.Folders;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.Prerequisites;
import dev.blz.testkit.TestSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ProjectReaderTest {
  private static final String ZOD =
      "{\"dependencies\": {\"zod\": \"^3.0.0\", \"old\": \"npm:@acme/kite@^1\"}, \"devDependencies\": {\"vitest\": \"*\"}}";

  @TempDir Path root;

  private ProjectReader reader() {
    return new ProjectReader(TestSettings.settings("HOME=" + root, "PATH=" + root));
  }

  /** A line for each dependency: its use, its target, and what else the plan would say. */
  private List<String> read(boolean transitive, Map<String, String> files) throws IOException {
    ProjectScan scan =
        reader()
            .read(
                Folders.write(root, files),
                transitive ? Set.of(DependencyUse.TRANSITIVE) : Set.of());
    return Stream.concat(
            scan.found().stream()
                .map(
                    found ->
                        found.requirement().use().name().charAt(0)
                            + ""
                            + found.requirement().use().name().charAt(1)
                            + " "
                            + found.origin().target()
                            + (found.assumption() == null
                                ? ""
                                : found.assumption().contains("assumed")
                                    ? " assumed"
                                    : " installed")),
            scan.skipped().stream().map(skipped -> "skip " + skipped.requirement().name()))
        .map(
            line ->
                line.replaceFirst("^DI ", "")
                    .replaceFirst("^DE ", "dev ")
                    .replaceFirst("^TR ", "transitive "))
        .distinct()
        .toList();
  }

  private List<String> read(Map<String, String> files) throws IOException {
    return read(false, files);
  }

  static Stream<Arguments> nodeLocks() {
    return Stream.of(
        Arguments.of(
            "package-lock.json",
            """
            {"packages": {"node_modules/zod": {"version": "3.23.8"}, "node_modules/vitest/node_modules/zod": {"version": "4.0.0"},
              "node_modules/old": {"name": "@acme/kite", "version": "1.2.0"}, "node_modules/vitest": {"version": "2.0.0"}}}
            """),
        Arguments.of(
            "package-lock.json",
            """
            {"dependencies": {"zod": {"version": "3.23.8"}, "old": {"version": "npm:@acme/kite@1.2.0"}, "vitest": {"version": "2.0.0"}}}
            """),
        Arguments.of(
            "pnpm-lock.yaml",
            """
            ---
            importers:
              .:
                packageManagerDependencies: {pnpm: {version: 10.0.0}}
            ---
            importers:
              .:
                dependencies:
                  zod: {specifier: ^3.0.0, version: 3.23.8}
                  old: {version: '@acme/kite@1.2.0(zod@3.23.8)'}
                devDependencies:
                  vitest: {version: 2.0.0(@types/node@22.0.0)}
            """),
        Arguments.of(
            "pnpm-lock.yaml",
            "dependencies:\n  zod: 3.23.8\n  old: /@acme/kite/1.2.0\ndevDependencies:\n  vitest: 2.0.0_zod@3.23.8\n"),
        Arguments.of(
            "yarn.lock",
            """
            # yarn lockfile v1

            "old@npm:@acme/kite@^1":
              version "1.2.0"

            vitest@*:
              version "2.0.0"
              dependencies:
                version "9"

            zod@^3.0.0, zod@^3.1.0:
              version "3.23.8"

            zod@^4:
              version "4.0.0"
            """),
        Arguments.of(
            "yarn.lock",
            """
            __metadata:
              version: 8

            "old@npm:@acme/kite@^1":
              version: 1.2.0
              resolution: "@acme/kite@npm:1.2.0"

            "vitest@npm:*":
              version: 2.0.0
              resolution: "vitest@npm:2.0.0"

            "zod@npm:^3.0.0, zod@npm:^3.1.0":
              version: 3.23.8
              resolution: "zod@npm:3.23.8"
            """),
        Arguments.of(
            "bun.lock",
            """
            {"packages": {"zod": ["zod@3.23.8", "", {},], "old": ["@acme/kite@1.2.0"], "vitest": ["vitest@2.0.0"], "vitest/zod": ["zod@4.0.0"],},}
            """));
  }

  @ParameterizedTest
  @MethodSource("nodeLocks")
  void readsEachJavaScriptLockFileAsWindowsSavesIt(String name, String lock) throws IOException {
    assertThat(read(Map.of("package.json", ZOD, name, "\uFEFF" + lock.replace("\n", "\r\n"))))
        .containsExactly("npm:zod@3.23.8", "npm:@acme/kite@1.2.0", "dev npm:vitest@2.0.0");
  }

  @Test
  void takesWhatIsInstalledWhereNothingIsLockedAndElseSaysWhatItAssumes() throws IOException {
    assertThat(
            read(
                Map.of(
                    "package.json",
                    ZOD,
                    "node_modules/zod/package.json",
                    "{\"version\": \"3.22.0\"}")))
        .containsExactly(
            "npm:zod@3.22.0 installed", "npm:@acme/kite@^1 assumed", "dev npm:vitest assumed");
  }

  @Test
  void leavesOutWhatOnlyADevelopmentDependencyBringsIn() throws IOException {
    String lock =
        """
        {"packages": {"node_modules/zod": {"version": "3.0.0", "dependencies": {"wind": "*"}}, "node_modules/wind": {"version": "1.0.0"},
          "node_modules/vitest": {"version": "2.0.0", "dependencies": {"vite": "*"}}, "node_modules/vite": {"version": "5.0.0"}}}
        """;

    assertThat(read(true, Map.of("package.json", ZOD, "package-lock.json", lock)))
        .filteredOn(line -> line.startsWith("transitive"))
        .containsExactly("transitive npm:wind@1.0.0");
  }

  @Test
  void readsAWorkspaceFromAnyFolderInIt() throws IOException {
    List<String> found =
        read(
            Map.of(
                "package.json", "{\"workspaces\": [\"apps/*\", \"!apps/old\"]}",
                "apps/a/package.json",
                    "{\"name\": \"a\", \"dependencies\": {\"zod\": \"^3\", \"b\": \"*\", \"fork\": \"acme/fork\", \"near\": \"file:../x\"}}",
                "apps/a/src/index.js", "",
                "apps/b/package.json", "{\"name\": \"b\", \"dependencies\": {\"zod\": \"^4\"}}",
                "apps/old/package.json", "{\"dependencies\": {\"left-pad\": \"1.0.0\"}}",
                "package-lock.json",
                    "{\"packages\": {\"node_modules/zod\": {\"version\": \"3.1.0\"}, \"apps/b/node_modules/zod\": {\"version\": \"4.1.0\"}}}",
                "api/go.mod", "module api\nrequire kite.test/kite v1.0.0"));

    assertThat(found)
        .containsExactly(
            "npm:zod@3.1.0",
            "npm:zod@4.1.0",
            "go:kite.test/kite@v1.0.0",
            "skip b",
            "skip fork",
            "skip near");
    assertThat(reader().findRoot(root.resolve("apps/a/src"))).contains(root.toRealPath());
    assertThat(reader().findRoot(root.resolve("apps/old")))
        .contains(root.toRealPath().resolve("apps/old"));
  }

  @Test
  void readsRequirementsAsPeopleWriteThem() throws IOException {
    String requirements =
        """
        \uFEFF--index-url https://index.kite.test/simple
        -r base/common.txt
        -c pins.txt
        Flask_Login[Extra] == 0.6.3  # the login
        httpx==0.27.0 \\
            --hash=sha256:00
            # via -r requirements.in
        anyio==4.0.0
            # via httpx
        pywin32==306 ; sys_platform == "win32"
        numpy==1.26.0; python_version < "3.12"
        numpy==2.0.0; python_version >= "3.12"
        rich>=13, <14
        attrs
        -e git+https://git.kite.test/kite.git#egg=kite
        """;

    assertThat(
            read(
                Map.of(
                    "requirements.txt", requirements.replace("\n", "\r\n"),
                    "base/common.txt", "-r ../requirements.txt\nDjango===5.0",
                    "pins.txt", "attrs==23.1.0\nunused==1.0",
                    "requirements-dev.txt", "-r requirements.txt\npytest==8.0.0",
                    ".python-version", "3.11\n")))
        .containsExactlyInAnyOrder(
            "pypi:django==5.0",
            "pypi:flask-login==0.6.3",
            "pypi:httpx==0.27.0",
            "pypi:numpy==1.26.0",
            "pypi:attrs==23.1.0",
            "pypi:rich>=13,<14 assumed",
            "dev pypi:pytest==8.0.0",
            "skip pywin32",
            "skip kite");
  }

  static Stream<Arguments> pythonLocks() {
    String project =
        "[project]\nname = 'app'\ndependencies = ['HTTPX>=0.20', 'fork']\n[dependency-groups]\ntest = ['pytest']";
    String pins =
        "[[%1$s]]\nname = 'httpx'\nversion = '0.27.0'\n[[%1$s]]\nname = 'pytest'\nversion = '8.0.0'\n[[%1$s]]\nname = 'anyio'\nversion = '4.0.0'\n[[%1$s]]\nname = 'fork'\nversion = '1.0'\n";
    return Stream.of(
        Arguments.of(
            Map.of(
                "pyproject.toml",
                project,
                "uv.lock",
                pins.formatted("package") + "source = { git = 'x' }")),
        Arguments.of(
            Map.of(
                "pyproject.toml",
                project,
                "pylock.toml",
                pins.formatted("packages") + "vcs = { type = 'git' }")),
        Arguments.of(
            Map.of(
                "pyproject.toml",
                "[tool.poetry.dependencies]\npython = '^3.9'\nhttpx = '^0.27'\nfork = '*'\n[tool.poetry.group.dev.dependencies]\npytest = '*'",
                "poetry.lock",
                pins.formatted("package") + "[package.source]\ntype = 'git'\nurl = 'x'")),
        Arguments.of(
            Map.of(
                "Pipfile",
                    "[packages]\nhttpx = '*'\nfork = { git = 'x' }\n[dev-packages]\npytest = '*'",
                "Pipfile.lock",
                    "{\"default\": {\"httpx\": {\"version\": \"==0.27.0\"}, \"anyio\": {\"version\": \"==4.0.0\"}}, \"develop\": {\"pytest\": {\"version\": \"==8.0.0\"}}}")));
  }

  @ParameterizedTest
  @MethodSource("pythonLocks")
  void readsEachPythonLockFile(Map<String, String> files) throws IOException {
    assertThat(read(files))
        .containsExactlyInAnyOrder("pypi:httpx==0.27.0", "dev pypi:pytest==8.0.0", "skip fork");
    assertThat(read(true, files)).contains("transitive pypi:anyio==4.0.0");
  }

  @Test
  void takesFromAVirtualEnvironmentWhatNoOtherPackageNeeds() throws IOException {
    String packages = ".venv/lib/python3.12/site-packages/";
    assertThat(
            read(
                Map.of(
                    ".venv/pyvenv.cfg",
                    "version = 3.12.1",
                    packages + "Flask_Login-0.6.3.dist-info/METADATA",
                    "Requires-Dist: anyio>=4",
                    packages + "anyio-4.0.0.dist-info/METADATA",
                    "",
                    packages + "pip-24.0.dist-info/METADATA",
                    "")))
        .containsExactly("pypi:flask-login==0.6.3 installed");
  }

  private static String pom(String name, String rest) {
    return "<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>%s</artifactId><version>1</version><packaging>pom</packaging>%s</project>"
        .formatted(name, rest);
  }

  private static String needs(String name, String rest) {
    return "<dependency><groupId>g</groupId><artifactId>%s</artifactId>%s</dependency>"
        .formatted(name, rest);
  }

  @Test
  void appliesAPomsPropertiesParentsAndBoms() throws IOException {
    String managed = "<dependencyManagement><dependencies>%s</dependencies></dependencyManagement>";
    String bom = needs("bom", "<version>1</version><type>pom</type><scope>import</scope>");
    String app =
        needs("kite", "")
            + needs("line", "<version>${line}</version>")
            + needs("junit", "<version>5</version><scope>test</scope>")
            + needs("root", "<version>1</version><type>pom</type>");

    assertThat(
            read(
                true,
                Map.of(
                    "pom.xml",
                        pom(
                            "root",
                            "<modules><module>app</module></modules><properties><line>2.5</line></properties>"
                                + managed.formatted(bom)),
                    "app/pom.xml",
                        pom(
                            "app",
                            "<parent><groupId>g</groupId><artifactId>root</artifactId><version>1</version></parent><dependencies>"
                                + app
                                + "</dependencies>"),
                    ".m2/repository/g/bom/1/bom-1.pom",
                        pom(
                            "bom",
                            managed.formatted(
                                needs("kite", "<version>1</version>")
                                    + needs("wind", "<version>9</version>"))),
                    ".m2/repository/g/kite/1/kite-1.pom",
                        pom(
                            "kite",
                            "<dependencies>"
                                + needs("wind", "<version>3</version>")
                                + needs("tail", "<version>1</version><optional>true</optional>")
                                + "</dependencies>"))))
        .containsExactly(
            "maven:g:kite@1",
            "maven:g:line@2.5",
            "dev maven:g:junit@5",
            "transitive maven:g:wind@9",
            "skip g:root");
  }

  @Test
  void getsAMissingParentThroughTheUsersMavenWithoutLoadingTheProjectsExtensions()
      throws IOException {
    Prerequisites.requireProgram("mvn");
    try (LocalSite mirror = new LocalSite()) {
      mirror.serve(
          "/g/parent/1/parent-1.pom", pom("parent", "<properties><kite>7</kite></properties>"));
      String extension =
          "<extensions><extension><groupId>g</groupId><artifactId>code</artifactId><version>1</version></extension></extensions>";
      Folders.write(
          root,
          Map.of(
              ".m2/settings.xml",
              "<settings><mirrors><mirror><id>m</id><mirrorOf>*</mirrorOf><url>"
                  + mirror.url("/")
                  + "</url></mirror></mirrors></settings>",
              ".mvn/extensions.xml",
              extension,
              "pom.xml",
              pom(
                  "app",
                  "<parent><groupId>g</groupId><artifactId>parent</artifactId><version>1</version></parent><build>%s</build><dependencies>%s</dependencies>"
                      .formatted(extension, needs("kite", "<version>${kite}</version>")))));

      ProjectScan scan =
          new ProjectReader(
                  TestSettings.settings(
                      "HOME=" + root, "JAVA_HOME=" + System.getProperty("java.home")))
              .read(root, Set.of());

      assertThat(scan.found())
          .extracting(found -> found.origin().target())
          .containsExactly("maven:g:kite@7");
      assertThat(mirror.requestedPaths()).allMatch(path -> path.startsWith("/g/parent/"));
    }
  }

  @Test
  void readsGradlesCatalogWithItsLockFileFirst() throws IOException {
    assertThat(
            read(
                Map.of(
                    "gradle/libs.versions.toml",
                        "[versions]\nkite = '1.0'\n[libraries]\nkite-core = { module = 'g:kite', version.ref = 'kite' }\nline = 'g:line:2.+'\nunused = 'g:unused:1'\n[bundles]\nall = ['line']",
                    "build.gradle.kts",
                        """
                        val junit = "5.1"
                        dependencies {
                          implementation(libs.kite.core)
                          api(libs.bundles.all)
                          // implementation("g:gone:1")
                          implementation("g:bare")
                          testImplementation("g:junit:$junit")
                        }
                        """,
                    "gradle.lockfile",
                        "g:kite:1.4=compileClasspath\ng:wind:3=runtimeClasspath\nempty=\n")))
        .containsExactly(
            "maven:g:kite@1.4",
            "maven:g:line@[2,3) assumed",
            "dev maven:g:junit@5.1",
            "skip g:bare");
  }

  @Test
  void takesFromCargosLockTheVersionThatThePackageItselfUses() throws IOException {
    String crate =
        "[[package]]\nname = '%s'\nversion = '%s'\nsource = 'registry+https://index.test/rust-lang/index'\n";
    String manifest =
        """
        [package]
        name = "app"
        [workspace.dependencies]
        rand = ">=0.7"
        [dependencies]
        rand.workspace = true
        json = { package = "serde_json", version = "=1.0.5" }
        near = { path = "../near" }
        [target.'cfg(unix)'.dev-dependencies]
        libc = "0.2"
        """;

    assertThat(read(Map.of("Cargo.toml", manifest)))
        .containsExactly(
            "crate:rand@0.7 assumed",
            "crate:serde_json@1.0.5",
            "dev crate:libc@0.2 assumed",
            "skip near");
    assertThat(
            read(
                Map.of(
                    "Cargo.lock",
                    "[[package]]\nname = 'app'\ndependencies = ['rand 0.8.5']\n"
                        + crate.formatted("rand", "0.7.3")
                        + crate.formatted("rand", "0.8.5"))))
        .contains("crate:rand@0.8.5")
        .doesNotContain("crate:rand@0.7.3");
  }

  @Test
  void readsGoModWithItsReplacementsAndNotGoSum() throws IOException {
    String module =
        """
        module kite.test/app

        require (
        \tkite.test/kite v1.0.0
        \tkite.test/line v1.1.0
        \tkite.test/near v0.0.0
        \tkite.test/wind v2.0.0+incompatible // indirect
        )
        replace kite.test/line => kite.test/fork v1.1.1
        replace (
        \tkite.test/kite v0.9.0 => ./unused
        \tkite.test/near => ../near
        )
        """;

    assertThat(read(true, Map.of("go.mod", module, "go.sum", "kite.test/kite v1.5.0 h1:x")))
        .containsExactly(
            "go:kite.test/kite@v1.0.0",
            "go:kite.test/fork@v1.1.1",
            "transitive go:kite.test/wind@v2.0.0+incompatible",
            "skip kite.test/near");
  }

  @Test
  void namesTheFileThatCannotBeReadAndPassesNoOptionToATool() throws IOException {
    assertThat(read(Map.of("package.json", "{\"dependencies\": {\"--registry=x\": \"1.0.0\"}}")))
        .containsExactly("skip --registry=x");
    assertThatThrownBy(() -> read(Map.of("package-lock.json", "{\n<<<<<<< HEAD\n}")))
        .hasMessageEndingWith("package-lock.json cannot be read: it has a merge conflict");
    assertThatThrownBy(() -> read(Map.of("package-lock.json", "{\n\"packages\":")))
        .hasMessageContaining("package-lock.json cannot be read: at line 2");
  }
}
