package dev.blz.library.outline;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.blz.library.query.Levels;
import dev.blz.library.words.Token;
import dev.blz.library.words.Tokenizer;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list of headings. The JSON names in snake case are those of the Rust BLZ.
 *
 * @param pageSize null if there is no limit
 */
public record Outline(
    List<Entry> entries,
    int page,
    @JsonProperty("total_pages") int totalPages,
    @JsonProperty("total_results") int totalResults,
    @JsonProperty("page_size") @Nullable Integer pageSize) {
  /**
   * A heading, or an index entry that has no content and so no lines.
   *
   * @param lines up to the next heading of any level
   * @param featured whether the site's {@code llms.txt} lists it
   * @param description from that listing
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Entry(
      String alias,
      List<String> headingPath,
      List<String> rawHeadingPath,
      @Nullable String lines,
      @Nullable String citation,
      @Nullable String anchor,
      String url,
      boolean featured,
      @Nullable String description) {
    @JsonProperty
    String source() {
      return alias;
    }

    @JsonProperty
    List<String> headingPathNormalized() {
      return headingPath.stream()
          .map(
              heading ->
                  Tokenizer.tokens(heading).stream()
                      .filter(token -> token.kind() == Token.Kind.WORD)
                      .map(Token::form)
                      .collect(Collectors.joining(" ")))
          .toList();
    }

    @JsonProperty
    public int headingLevel() {
      return Levels.levelOf(headingPath);
    }
  }
}
