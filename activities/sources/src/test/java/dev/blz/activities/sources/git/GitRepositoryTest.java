package dev.blz.activities.sources.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.source.Origin;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GitRepositoryTest {
  @ParameterizedTest
  @CsvSource({
    "https://github.com/acme/kite.git,, https://github.com/acme/kite/blob/HEAD",
    "git@github.com:acme/kite.git, v2, https://github.com/acme/kite/blob/v2",
    "ssh://git@gitlab.com/a/b/kite, main, https://gitlab.com/a/b/kite/-/blob/main",
    "https://acme.test:8443/kite.git/, main, git+https://acme.test:8443/kite.git",
    "git@acme.test:kite,, git+ssh://acme.test/kite",
    "file:///srv/kite,, git+file:///srv/kite"
  })
  void namesPagesByTheirWebAddressWhereItIsKnown(String location, String ref, String base) {
    assertThat(GitRepository.baseUrl(new Origin(Origin.Kind.GIT, location, ref, List.of())))
        .isEqualTo(base);
  }
}
