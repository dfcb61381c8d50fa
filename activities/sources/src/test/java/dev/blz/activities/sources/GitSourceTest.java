package dev.blz.activities.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.page.Page;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.testkit.Folders;
import dev.blz.testkit.GitRepo;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import okhttp3.Credentials;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GitSourceTest {
  @TempDir Path temp;
  private GitRepo repo;
  private TestOriginReader reader;
  private String first;

  @BeforeEach
  void makeRepository() throws IOException {
    reader = new TestOriginReader(temp.resolve("home"));
    repo = new GitRepo(temp.resolve("acme"));
    first =
        repo.commit(
            Map.of(
                "README.md",
                "# Acme",
                "docs/a.md",
                "Old text",
                "src/docs/b.md",
                "Elsewhere",
                ".gitignore",
                "docs"));
  }

  @Test
  void followsLinksAndIncludesBesideThePathWithoutReadingWhatElseIsThere() throws IOException {
    Files.createSymbolicLink(repo.folder().resolve("docs/index.md"), Path.of("../README.md"));
    Files.createSymbolicLink(repo.folder().resolve("docs/samples"), Path.of("../src/samples"));
    Files.createSymbolicLink(repo.folder().resolve("docs/env.md"), Path.of("../.env"));
    repo.commit(
        Map.of(
            ".env", "TOKEN=hush",
            "src/samples/fly.md", "Sample",
            "lib/deep/reel.py", "reel()",
            "lib/deep/other.md", "Other",
            "docs/use.md", "{* ../lib/deep/reel.py *}\n\n{* ../.env *}\n\n{* env.md *}"));

    reader.read(TestOriginReader.recipe(repo.target(), null, "docs"));

    assertThat(reader.paths("/acme/"))
        .containsExactly("docs/index.md", "docs/a.md", "docs/samples/fly.md", "docs/use.md");
    assertThat(reader.text()).contains("# Acme", "```python\nreel()\n```").doesNotContain("hush");
  }

  @Test
  void keepsPageUrlsAcrossCommitsAndLeavesNoCheckout() throws IOException {
    OriginReader.Result read = reader.read(repo.target());
    List<String> urls = reader.pages.stream().map(Page::url).toList();
    assertThat(read.commit()).isEqualTo(first);
    assertThat(read.name()).isEqualTo("acme");
    assertThat(reader.paths(repo.target()))
        .containsExactly("/README.md", "/docs/a.md", "/src/docs/b.md");

    String second = repo.commit(Map.of("docs/a.md", "New text"));

    assertThat(reader.sync(repo.target(), first).orElseThrow().commit()).isEqualTo(second);
    assertThat(reader.pages).extracting(Page::url).isEqualTo(urls);
    assertThat(reader.text()).contains("New text");
    assertThat(reader.scratch).isEmptyDirectory();
  }

  @Test
  void resolvesAWebPagesLinksAndTitlesOtherFilesByTheirPath() throws IOException {
    repo.commit(Map.of("docs/b.html", "<h1>Built</h1><p>See <a href='a.md'>the other page</a>."));

    reader.read(TestOriginReader.recipe(repo.target(), null, "docs"));

    assertThat(reader.pages).extracting(Page::title).containsExactly("docs/a.md", "Built");
    assertThat(reader.paths(repo.target())).containsExactly("/docs/a.md", "/docs/b.html");
    assertThat(reader.text()).contains("[the other page](" + repo.target() + "/docs/a.md)");
  }

  @Test
  void downloadsNoFileOutsideThePaths() throws IOException {
    removeObject("HEAD:src/docs/b.md");

    reader.read(TestOriginReader.recipe(repo.target(), null, "./docs/"));

    assertThat(reader.paths("/acme/")).containsExactly("docs/a.md");
  }

  @Test
  void downloadsNothingForAnUnchangedHead() throws IOException {
    removeObject("HEAD^{tree}");

    assertThat(reader.sync(repo.target(), first)).isEmpty();
  }

  @Test
  void readsABranchATagOrACommit() throws IOException {
    repo.git("branch", "release/1");
    repo.git("tag", "--annotate", "--message=One", "v1");
    repo.commit(Map.of("docs/a.md", "New text"));

    for (String ref : List.of("release/1", "v1", first)) {
      Recipe recipe = TestOriginReader.recipe(repo.target(), ref);
      OriginReader.Result read = reader.read(recipe);

      assertThat(read.version()).isEqualTo(ref);
      assertThat(reader.text()).contains("Old text");
      assertThat(reader.sync(recipe, read.commit())).isEmpty();
    }
  }

  @Test
  void namesAMissingRefPathOrRepository() {
    assertThat(reader.failure(TestOriginReader.recipe(repo.target(), "v9")).message())
        .contains("no branch or tag 'v9'");
    assertThat(
            reader
                .failure(TestOriginReader.recipe(repo.target(), null, "docs", "--help"))
                .message())
        .contains("has no '--help'");
    assertThat(reader.failure(repo.target() + "-gone").code()).isEqualTo(ErrorCode.UNREACHABLE);
  }

  @Test
  void reportsSubmodulesAndLinksOutOfTheCheckout() throws IOException {
    new GitRepo(repo.folder().resolve("theme")).commit(Map.of("a.md", "Theme"));
    Files.createSymbolicLink(repo.folder().resolve("config.md"), Path.of("../git/config"));
    repo.commit(Map.of(".gitmodules", ""));

    assertThat(TestOriginReader.notes(reader.read(repo.target()).skipped(), "/acme/"))
        .contains(
            "config.md: a link that leads out of the folder",
            "theme: a submodule; add it as a source of its own");
  }

  @Test
  void givesTheTokenOnlyToItsServerAndNeverShowsIt() {
    try (LocalSite own = new LocalSite();
        LocalSite other = new LocalSite()) {
      reader.environment.putAll(
          Map.of("BLZ_GIT_TOKEN", "s3cret", "BLZ_GIT_TOKEN_URL", own.url("")));
      for (LocalSite server : List.of(own, other)) {
        server.otherwise(
            request -> Reply.status(401).with("WWW-Authenticate", "Basic realm=\"git\""));

        Problem problem = reader.failure(server.url("/acme.git"));

        assertThat(problem.code()).isEqualTo(ErrorCode.LOGIN_REQUIRED);
        assertThat(problem.toString()).doesNotContain("s3cret");
      }
      assertThat(own.requests())
          .extracting(request -> request.headers().get("Authorization"))
          .contains(Credentials.basic("oauth2", "s3cret"));
      assertThat(other.requests())
          .isNotEmpty()
          .noneMatch(request -> request.headers().containsKey("Authorization"));
    }
  }

  @Test
  void givesUpOnAServerThatNeverAnswers() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      reader.environment.put("BLZ_SOURCES_TIMEOUT", "1s");

      assertThat(
              reader.failure("http://127.0.0.1:" + silent.getLocalPort() + "/acme.git").message())
          .isEqualTo("git did not finish within 1 s.");
    }
  }

  @Test
  void saysWhenGitIsNotInstalled() {
    reader.environment.put("PATH", temp.toString());

    assertThat(reader.failure(repo.target()).message()).isEqualTo("git is not on the PATH.");
  }

  /** Any download that needs this object will fail. */
  private void removeObject(String name) throws IOException {
    String id = repo.git("rev-parse", name);
    Files.delete(
        repo.folder().resolve(".git/objects/" + id.substring(0, 2) + "/" + id.substring(2)));
  }

  @Test
  void addsThePackagesGuidesAtItsTagFromAHostThatTheUserHasNamed() throws IOException {
    repo.commit(
        Map.of(
            "docs/en/fly.md", "Fly it as in one.",
            "docs/de/fly.md", "Fliegen.",
            "packages/kite/docs/reel.md", "Reel it.",
            "packages/sail/docs/hoist.md", "Hoist it."));
    repo.git("tag", "kite@1.0.0");
    repo.commit(Map.of("docs/en/fly.md", "Fly it as in two."));
    repo.git("tag", "sail@1.0.0");
    repo.git("tag", "v1.0.0");
    try (LocalSite site = plainServer()) {
      reader.environment.put("BLZ_SOURCES_UPSTREAM_DOCS", "on");
      Function<String, Recipe> installed = version -> installedPackage(version, site.url("/acme"));

      assertThat(reader.read(installed.apply("1.0.0")).warnings().toString())
          .contains("127.0.0.1 is a private address");
      assertThat(site.requestedPaths()).isEmpty();

      reader.environment.put("BLZ_SOURCES_UPSTREAM_HOSTS", "127.0.0.1");
      reader.read(installed.apply("1.0.0"));
      assertThat(reader.text())
          .contains("as in one", "Reel it.")
          .doesNotContain("as in two", "Fliegen", "Hoist");
      assertThat(reader.read(installed.apply("3.0.0")).warnings().toString())
          .contains("has no tag for version 3.0.0");
    }
  }

  private Recipe installedPackage(String version, String repository) {
    String manifest =
        "{\"version\": \"%s\", \"repository\": {\"url\": \"git+%s\", \"directory\": \"packages/kite\"}}"
            .formatted(version, repository);
    Path folder =
        UncheckedIo.get(
            () ->
                Folders.write(
                    temp.resolve("kite"),
                    Map.of(
                        "package.json", manifest, "index.d.ts", "export function fly(): void;")));
    return Recipe.of(
        new Origin(
            Origin.Kind.NPM,
            "kite",
            version,
            List.of(),
            new Origin.AddedFor(temp.toString(), folder.toString())));
  }

  /** Serves the repository's files as they are, which git calls dumb HTTP. */
  private LocalSite plainServer() throws IOException {
    repo.git("update-server-info");
    LocalSite site = new LocalSite();
    site.otherwise(
        request -> {
          Path file = repo.folder().resolve(".git" + request.path().replaceFirst("^/acme", ""));
          return Files.isRegularFile(file)
              ? Reply.ok("text/plain", UncheckedIo.get(() -> Files.readAllBytes(file)))
              : Reply.status(404);
        });
    return site;
  }

  @Test
  void readsATreeUrlWithASlashInItsBranchFromAPlainWebServer() throws IOException {
    repo.git("checkout", "-q", "-b", "release/2.0");
    repo.commit(Map.of("docs/a.md", "Released text"));

    try (LocalSite site = plainServer()) {
      OriginReader.Result read =
          reader.read("git+" + site.url("/acme/-/tree/release/2.0/docs?ref_type=heads"));

      assertThat(read.version()).isEqualTo("release/2.0");
      assertThat(reader.pages).extracting(Page::markdown).containsExactly("Released text");
    }
  }
}
