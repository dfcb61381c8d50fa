package dev.blz.activities.web.glob;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /docs/*          | /docs/a/b.html     | true
          /docs/*          | /docs              | true
          /docs/**         | docs/a.md          | true
          /docs/*          | /docs-old/a        | false
          /docs/*          | /v1/docs/a         | false
          /docs            | /docs/a            | true
          /docs            | /docsify           | false
          /docs*           | /docsify           | true
          ./docs/          | docs/a.md          | true
          */api/*          | /api/x             | true
          */api/*          | /v2/en/api/x       | true
          *.md             | guide/a.md         | true
          *.md             | guide/a.mdx        | false
          **/*.md          | a.md               | true
          docs/**/a.md     | docs/a.md          | true
          docs/**/a.md     | docs/x/y/a.md      | true
          docs/**/a.md     | docs/xa.md         | false
          drafts           | guide/drafts/a.md  | true
          drafts/          | guide/drafts/a.md  | true
          drafts           | guide/redrafts.md  | false
          sql-*            | /17/sql-alter.html | true
          *.{md,rst}       | a.rst              | true
          *.{md,rst}       | a.txt              | false
          /{a,b{1,2}}/*    | /b2/x              | true
          /{a*,b}c         | /bxc               | false
          /v[0-9]/*        | /v3/x              | true
          /v[!0-9]/*       | /v3/x              | false
          /a?c             | /abc               | true
          /a?c             | /a/c               | false
          /\\[slug]        | /[slug]            | true
          /c++/{x          | /c++/{x            | true
          /café/*          | /caf%C3%A9/menu    | true
          /100%            | /100%              | true
          *                | /                  | true
          /*               | /a                 | true
          """)
  void matchesAsUsersExpect(String pattern, String path, boolean expected) {
    assertThat(Glob.of(pattern).matches(path)).isEqualTo(expected);
  }

  @Test
  void endsOnPatternsThatMakeBacktrackingExplode() {
    String path = "/" + "a".repeat(2_000);

    assertThat(Glob.of("*a".repeat(60) + "b").matches(path)).isFalse();
    assertThat(Glob.of("{a,aa}".repeat(60) + "*").matches(path)).isTrue();
  }

  @Test
  void expandsBracesUnlessTheyStandForTooManyPatterns() {
    assertThat(Glob.of("/{a,b{1,2}}/\\{x}").alternatives())
        .map(Glob::toString)
        .containsExactlyInAnyOrder("/a/\\{x}", "/b1/\\{x}", "/b2/\\{x}");
    assertThat(Glob.of("{a,b}".repeat(60)).alternatives()).hasSize(1);
  }
}
