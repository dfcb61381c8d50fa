package dev.blz.activities.convert.html;

import static dev.blz.activities.convert.html.HtmlFixtures.PROSE;
import static dev.blz.activities.convert.html.HtmlFixtures.markdownOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.blz.activities.convert.Conversion;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is left out, and what happens when too much is. */
class NoiseTest {
  static Stream<Arguments> noiseIsLeftOut() {
    return Stream.of(
        arguments(
            "<p>Text</p><div><a href=/a><svg class=icon-chevron-left></svg>Setup</a><a href=/b>Usage</a></div>",
            "Text"),
        arguments(
            "<p>Each answer names the cursor of the next one.</p><div style='display:none'><div role=dialog><pre>key</pre></div></div>",
            "Each answer names the cursor of the next one."),
        arguments(
            "<p>Each answer names the cursor of the next one.</p><div class='modal fade' tabindex=-1><p>Each answer names the cursor of the next one.</p><p>Each answer names the cursor of the next one.</p></div>",
            "Each answer names the cursor of the next one."),
        arguments(
            "<p>Each answer names the cursor of the next one.</p><div class=d-none>topic.Rd</div><span class='hidden md:inline'>Wide</span>",
            "Each answer names the cursor of the next one.\n\nWide"),
        arguments(
            "<h1>Paging<div><a href=/a>Guides</a> » <a href=/b>Lists</a></div></h1><p>Each answer names the cursor of the next one.</p>",
            "# Paging\n\nEach answer names the cursor of the next one."),
        arguments(
            "<div>Guides</div><h1>Paging</h1><p>Each answer names the cursor of the next one.</p><p>Each answer names the cursor of the next one.</p>",
            "# Paging\n\nEach answer names the cursor of the next one.\n\nEach answer names the cursor of the next one."),
        arguments(
            "<h2 id=a><a href='/docs/guide/#a'>Paging</a> <a href='#a'>Link to this heading</a></h2>",
            "## Paging"),
        arguments(
            "<p>Each answer names the cursor of the next one.</p><p>Each answer names the cursor of the next one.</p><site-note class=nocontent><p>This text is licensed.</p></site-note>",
            "Each answer names the cursor of the next one.\n\nEach answer names the cursor of the next one."));
  }

  @ParameterizedTest
  @MethodSource
  void noiseIsLeftOut(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pagination-intro", "share", "rating-help", "toolbar-note", "translations"})
  void proseIsKeptWhateverItsClass(String name) {
    String html =
        "<h1>Paging</h1><p>" + PROSE + "</p><p class=" + name + ">Each answer names the next.</p>";

    assertThat(markdownOf(html)).endsWith("Each answer names the next.");
  }

  @Test
  void aMenuAboveTheTextOfAKnownGeneratorIsLeftOut() {
    String menu = "<div class=navbar><a href=a>begin</a> <a href=b>end</a></div>";

    assertThat(
            HtmlFixtures.converted("<div id=mw-content-text>" + menu + "<p>" + PROSE + "</div>")
                .page()
                .markdown())
        .isEqualTo(PROSE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<div><div>Tags:</div><div><a href=/a>Paging</a></div><div><a href=/b>Lists</a></div></div>",
        "<div><h3>Explore</h3><nav><a href=/a>One</a> <a href=/b>Two</a> <a href=/c>Three</a></nav></div>"
      })
  void tagsAndTheTitleOfAMenuAreLeftOutAtTheEnd(String end) {
    assertThat(markdownOf("<p>" + PROSE + "</p>" + end)).isEqualTo(PROSE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<h2>Usage<span><a href=#usage>¶</a> <a href=#top>↑</a></span></h2>",
        "<h2>Usage <small><a href=#>collapse</a></small></h2>",
        "<h2>Usage</h2><div><a href='javascript:void(0)'>Show all</a></div>",
        "<h2>Usage</h2><a href=#menu>Jump to navigation</a>",
        "<h2>Usage</h2><span class=hide>Loading</span>"
      })
  void linksThatOperateThePageAreLeftOut(String start) {
    assertThat(markdownOf(start + "<p>" + PROSE)).isEqualTo("## Usage\n\n" + PROSE);
  }

  @Test
  void aNameOrASentenceIsNoToggle() {
    assertThat(markdownOf("<h2><a href=#>toggle</a></h2><p>Click <a href=#>show all</a> first."))
        .isEqualTo("## toggle\n\nClick show all first.");
  }

  @Test
  void aMenuBeforeAShortTextIsLeftOutHoweverLarge() {
    String menu = "<div><a href=/a>is_constructible</a> (C++11)</div>".repeat(40);

    assertThat(
            markdownOf("<div id=mw-content-text><div class=navbar>" + menu + "</div><p>" + PROSE))
        .isEqualTo(PROSE);
  }

  @Test
  void theLineNumbersOfAnExcerptAreLeftOut() {
    String html =
        "<table><tr><td><pre>71\n72</pre><td><pre><code class=Ruby>def run\nend</code></pre></table>";

    assertThat(markdownOf(html)).isEqualTo("```ruby\ndef run\nend\n```");
  }

  @Test
  void aLastHeadingWithoutTextStays() {
    assertThat(markdownOf("<p>" + PROSE + "</p><h2>close</h2><a href=/src>View source</a>"))
        .contains("## close");
  }

  @Test
  void whatIsDroppedStaysOutEvenIfTheSelectorMatchesIt() {
    String html =
        "<p class=doc>"
            + PROSE
            + "<p class='doc old'>Old</p><div class=old><p class=doc>Older</div>";

    assertThat(read(html, ".doc", ".old").page().markdown()).isEqualTo(PROSE);
    assertThat(read(html, "p.old", ".old").page().markdown()).isEqualTo(PROSE);
    assertThat(read(html, "p.old", ".old").warnings())
        .contains("The selector p.old matches only what is dropped, so it was not used.");
  }

  @Test
  void aUserCanDropWhatAGeneratorsRuleNames() {
    String html = "<div class=rst-content><p>" + PROSE + "<p class=rubric>Footnotes</div>";

    assertThat(read(html, ".rst-content", ".rubric").page().markdown()).isEqualTo(PROSE);
  }

  private static Conversion.Converted read(String html, String selector, String drop) {
    HtmlReader reader = new HtmlReader(HtmlFixtures.settings(Map.of()));
    return (Conversion.Converted)
        reader.read(HtmlFixtures.URL, html, new ContentSelectors(selector, drop));
  }

  @Test
  void aUserCanDropElements() {
    String html = "<main><p>" + PROSE + "<div class=ad><p>" + PROSE.repeat(20) + "</div></main>";
    HtmlReader reader = new HtmlReader(HtmlFixtures.settings(Map.of()));

    var read =
        (Conversion.Converted)
            reader.read(HtmlFixtures.URL, html, new ContentSelectors(null, ".ad"));

    assertThat(read.page().markdown()).isEqualTo(PROSE);
    assertThat(read.page().metadata().thin()).isNull();
  }

  @Test
  void aPageIsReadGenerouslyWhenItsGeneratorsRuleMissesTheText() {
    String html =
        "<nav><a href=a>Menu</a></nav><main><div id=mw-content-text><p>Intro</div><p>"
            + PROSE.repeat(10)
            + "</main>";

    Conversion.Converted read = HtmlFixtures.converted(html);

    assertThat(read.page().markdown()).contains("Intro", PROSE).doesNotContain("Menu");
    assertThat(read.page().metadata().thin()).isNull();
    assertThat(read.warnings()).singleElement().asString().contains("all of it was kept");
  }

  @Test
  void aPageThatStillLosesMuchIsMarkedThin() {
    String html =
        "<main><h1>Flags</h1><p>"
            + PROSE
            + "<p>"
            + ("<span aria-hidden=true>" + PROSE + "</span>").repeat(10)
            + "</main>";

    assertThat(HtmlFixtures.converted(html).page().metadata().thin())
        .startsWith("Only 9% of the text");
  }

  @Test
  void aPageThatScriptsFillInIsMarkedThin() {
    String html = "<h1>Flags</h1><p>" + PROSE + "</p><div id=app></div><script></script>";

    assertThat(HtmlFixtures.converted(html).page().metadata().thin()).contains("Scripts");
  }
}
