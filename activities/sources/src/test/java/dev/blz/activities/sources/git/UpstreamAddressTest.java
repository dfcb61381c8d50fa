package dev.blz.activities.sources.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.sources.packages.UpstreamRepository;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpstreamAddressTest {
  @ParameterizedTest
  @CsvSource({
    "acme/kite, https://github.com/acme/kite",
    "git+ssh://git@github.com/acme/kite.git, https://github.com/acme/kite.git",
    "scm:git:git@gitlab.com:acme/group/kite.git, https://gitlab.com/acme/group/kite.git",
    "http://github.com/acme/kite/tree/main/packages/line#readme, https://github.com/acme/kite packages/line",
    "https://me:token@git.kite.test/kite?x=1, https://git.kite.test/kite",
    "file:///etc, ''",
    "/home/me/private, ''",
    "ext::sh -c ls, ''",
    "--upload-pack=ls, ''"
  })
  void takesOnlyAWebAddressFromAPackage(String written, String expected) {
    assertThat(
            UpstreamRepository.parse(written, "")
                .map(found -> (found.url() + " " + found.folder()).strip())
                .orElse(""))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "v1.2.0 @acme/kite@1.2.0 sail@1.2.0, @acme/kite@1.2.0",
    "v1.2.0 kite-v1.2.0, kite-v1.2.0",
    "v11.2.0 v1.2.0 v1.2.0-rc1, v1.2.0",
    "rel_1_2_0, rel_1_2_0",
    "rel/kite-1.2.0, rel/kite-1.2.0",
    "sail@1.2.0 v11.2.0 v0.1.2.0, ''"
  })
  void findsTheTagOfThePackagesVersion(String tags, String expected) {
    assertThat(
            ReleaseTags.find(List.of(tags.split(" ", -1)), List.of("@acme/kite", "kite"), "1.2.0")
                .orElse(""))
        .isEqualTo(expected);
  }
}
