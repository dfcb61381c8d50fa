package dev.blz.activities.convert.formats.markdown.includes;

import dev.blz.activities.convert.formats.sourcecode.ProgrammingLanguages;
import dev.blz.activities.convert.include.Excerpts;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one include asks for.
 *
 * @param target as it was written
 * @param paths where the file may be, the likeliest first
 * @param excerpt cuts the wanted part, or is null for the whole file
 * @param language of the code block to put the text in; null to put it in as Markdown
 */
record Inclusion(
    String target,
    List<String> paths,
    @Nullable Function<String, Optional<String>> excerpt,
    @Nullable String language) {
  static Inclusion of(String target, List<String> paths) {
    return new Inclusion(target, paths, null, null);
  }

  Inclusion cut(Function<String, Optional<String>> part) {
    return new Inclusion(target, paths, part, language);
  }

  /** Keeps the whole file if {@code ranges} is null. */
  Inclusion lines(@Nullable String ranges) {
    return ranges == null ? this : cut(text -> Excerpts.lines(text, ranges));
  }

  /** The language is that of the file, unless one is given. */
  Inclusion asCode(@Nullable String given) {
    return new Inclusion(
        target, paths, excerpt, given != null ? given : ProgrammingLanguages.ofPath(target));
  }
}
