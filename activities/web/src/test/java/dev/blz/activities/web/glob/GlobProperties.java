package dev.blz.activities.web.glob;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class GlobProperties {
  @Property(seed = "1", tries = 500)
  void whatMatchesAFolderMatchesAllBelowIt(
      @ForAll
          @Chars({'a', '/', '*', '?', '{', '}', ',', '[', ']', '!', '-', '\\'})
          @StringLength(max = 8)
          String pattern,
      @ForAll @Chars({'a', 'b', '/'}) @StringLength(max = 6) String folder) {
    Glob glob = Glob.of(pattern);

    assertThat(!glob.matches(folder) || glob.matches(folder + "/below")).isTrue();
  }
}
