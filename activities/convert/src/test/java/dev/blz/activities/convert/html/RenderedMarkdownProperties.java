package dev.blz.activities.convert.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.html.HtmlRenderer;
import com.vladsch.flexmark.parser.Parser;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Entities;

/** Checks the rendered Markdown against an independent CommonMark parser. */
class RenderedMarkdownProperties {
  private static final Parser PARSER = Parser.builder().build();

  @Provide
  Arbitrary<List<String>> codeLines() {
    return Arbitraries.of(
            "```", "~~~", "# ", "    ", " ", "a", "<b>", "&amp;", "*", "|", "\\", "é", "1")
        .list()
        .ofMaxSize(5)
        .map(parts -> String.join("", parts))
        .list()
        .ofMaxSize(6);
  }

  @Provide
  Arbitrary<String> lineMarkup() {
    return Arbitraries.of(
        "%s\n",
        "%s<br>",
        "<div>%s</div>",
        "<span class=line>%s</span>",
        "<span class=line>%s</span>\n",
        "<span class=line><span class=line-number>7</span>%s\n</span>");
  }

  @Property(seed = "1", tries = 300)
  void codeComesOutExactly(
      @ForAll("codeLines") List<String> middle, @ForAll("lineMarkup") String markup) {
    List<String> lines = new ArrayList<>(List.of("  first"));
    lines.addAll(middle);
    lines.add("last");
    String html =
        lines.stream()
            .map(line -> markup.replace("%s", Entities.escape(line)))
            .collect(Collectors.joining());

    String markdown = HtmlFixtures.markdownOf("<pre><code>" + html + "</code></pre>");

    assertThat(PARSER.parse(markdown).getChildren())
        .singleElement()
        .isInstanceOfSatisfying(
            FencedCodeBlock.class,
            block ->
                assertThat(block.getContentChars().toString())
                    .isEqualTo(String.join("\n", lines) + "\n"));
  }

  @Provide
  Arbitrary<String> awkwardText() {
    return Arbitraries.of(
            "a", "b_c", "_", "__", "*", "**", " ", " ", "`", "<T>", "&lt;", "\\", "[x]", "(y)", "#",
            "-", "1.", ">", "~~~", "=", ".", ":", "!")
        .list()
        .ofMinSize(1)
        .ofMaxSize(8)
        .map(parts -> String.join("", parts))
        .filter(text -> !text.isBlank());
  }

  @Property(seed = "2", tries = 1500)
  void textReadsTheSameWhenRendered(@ForAll("awkwardText") String text) {
    String markdown = HtmlFixtures.markdownOf("<h1>T</h1><p>" + Entities.escape(text) + "</p>");

    String rendered = HtmlRenderer.builder().build().render(PARSER.parse(markdown));

    assertThat(Jsoup.parse(rendered).text())
        .as(markdown)
        .isEqualTo("T " + text.strip().replaceAll(" +", " "));
  }

  @Provide
  Arbitrary<List<String>> blocks() {
    return Arbitraries.of(
            "<h2 id=@>@</h2>",
            "<section id=@><h3>@</h3><p>x</p></section>",
            "<a name=@></a><h2>@</h2>",
            "<dl><dt id=@>@<dd><p>x<pre>a\n\nb</pre></dl>",
            "<ul><li>x<ol><li id=@>@</ol></ul>",
            "<blockquote><p>x<br><a id=@></a>@</blockquote>",
            "<table><tr><td>x<td><pre>a\nb</pre><tr><td id=@>@<td>y</table>",
            "<div class=note><p>x<p id=@>@</div>")
        .list()
        .ofMinSize(1)
        .ofMaxSize(10);
  }

  @Property(seed = "3", tries = 200)
  void anchorsPointAtTheirLines(@ForAll("blocks") List<String> blocks) {
    List<String> ids = IntStream.range(0, blocks.size()).mapToObj(i -> "spot" + i).toList();
    StringBuilder html = new StringBuilder();
    for (int i = 0; i < blocks.size(); i++) {
      html.append(blocks.get(i).replace("@", ids.get(i)));
    }

    Page page = HtmlFixtures.pageOf(html.toString());

    assertThat(page.anchors()).extracting(Anchor::id).isEqualTo(ids);
    assertThat(ids).allSatisfy(id -> assertThat(HtmlFixtures.lineOf(page, id)).contains(id));
  }
}
