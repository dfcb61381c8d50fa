package dev.blz.activities.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.library.error.BlzException;
import dev.blz.library.source.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TargetParserTest {
  @TempDir Path here;

  private Origin parse(String target) {
    return TargetParser.parse(target, null, List.of(), here);
  }

  @ParameterizedTest
  @CsvSource({
    "https://acme.test/docs/, SITE, https://acme.test/docs/,",
    "HTTP://Acme.test, SITE, http://acme.test/,",
    "docs.acme.test/guide, SITE, https://docs.acme.test/guide,",
    "acme.test/guide, SITE, https://acme.test/guide,",
    "localhost:3000/docs, SITE, http://localhost:3000/docs,",
    "127.0.0.1:8000, SITE, http://127.0.0.1:8000/,",
    "wiki:8080, SITE, http://wiki:8080/,",
    "git+https://acme.test/r.git#v1, GIT, https://acme.test/r.git, v1",
    "https://token@acme.test/r.git, GIT, https://acme.test/r.git,",
    "git@acme.test:team/r.git, GIT, git@acme.test:team/r.git,",
    "git+ssh://git@acme.test:2222/r, GIT, ssh://git@acme.test:2222/r,",
    "git+/srv/my répo, GIT, file:///srv/my%20répo,",
    "npm:react, NPM, react,",
    "npm:@types/node@>=20 <22, NPM, @types/node, >=20 <22",
    "pypi:Zope.Interface==7.0.*, PYPI, zope-interface, 7.0.*",
  })
  void readsEachKind(String target, Origin.Kind kind, String location, String ref) {
    Origin origin = parse(target);

    assertThat(origin).isEqualTo(new Origin(kind, location, ref, List.of()));
    assertThat(TargetParser.revalidate(origin)).isEqualTo(origin);
  }

  @Test
  void prefersAFileToAHostOfTheSameName() throws IOException {
    Path folder = Files.createDirectory(here.resolve("acme.com"));

    assertThat(parse("acme.com"))
        .isEqualTo(parse(folder.toUri().toString()))
        .isEqualTo(Origin.of(Origin.Kind.PATH, folder.toString()));
  }

  @Test
  void takesRefAndPathFromAFoldersWebPage() {
    assertThat(parse("git+https://github.com/acme/kite/tree/v2/docs/api"))
        .isEqualTo(
            new Origin(Origin.Kind.GIT, "https://github.com/acme/kite", "v2", List.of("docs/api")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "missing.md",
        "ftp://acme.test/x",
        "https://",
        "git+",
        "git+--upload-pack=x",
        "git+ext::sh x",
        "git+ssh://-oX=y/r",
        "git+ssh://-oX=y@host/r",
        "git+https://acme.test/r#--help",
        "git+https://me:s3cret@acme.test/r",
        "https://me:s3cret@acme.test/",
        "npm:",
        "npm:--help",
        "npm:a@file:../x",
        "npm:a@..",
        "npm:a@x.tgz",
        "npm:a@team/repo",
        "pypi:-r",
        "pypi:./x",
        "pypi:a @ https://me:s3cret@acme.test/x"
      })
  void refusesWhatIsNoTargetWithoutShowingALogin(String target) {
    assertThatThrownBy(() -> parse(target))
        .isInstanceOfSatisfying(
            BlzException.class, e -> assertThat(e.code().exitCode()).isEqualTo(2))
        .hasMessageNotContaining("s3cret");
  }

  @Test
  void refusesARefOrPathThatCannotApply() {
    assertThatThrownBy(() -> TargetParser.parse("https://acme.test/r", "main", List.of(), here))
        .hasMessageContaining("git repository");
    assertThatThrownBy(
            () -> TargetParser.parse("git+https://acme.test/r", null, List.of("../x"), here))
        .hasMessageContaining("inside the repository");
    assertThatThrownBy(() -> TargetParser.parse("npm:a@1", "2", List.of(), here))
        .hasMessageContaining("but the ref is '2'");
  }
}
