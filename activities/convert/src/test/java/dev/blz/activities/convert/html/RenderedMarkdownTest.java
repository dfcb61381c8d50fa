package dev.blz.activities.convert.html;

import static dev.blz.activities.convert.html.HtmlFixtures.lineOf;
import static dev.blz.activities.convert.html.HtmlFixtures.markdownOf;
import static dev.blz.activities.convert.html.HtmlFixtures.pageOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RenderedMarkdownTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"my_var and --flag", "a * b, *args, **kwargs", "C:\\dir a[0] R&D \"x\"... #1 <3"})
  void leavesIdentifiersAsTyped(String text) {
    assertThat(markdownOf("<p>" + text + "</p>")).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "call __init__.|call `__init__`.",
        "a List&lt;T&gt; of|a `List<T>` of",
        "2*3*4|`2*3*4`",
        "# not a heading|\\# not a heading",
        "1. not a list|1\\. not a list",
        "<b> bold </b>and<i></i> <code> a`b </code>|**bold** and ``a`b``",
        "<b>a</b><b>b</b> <code>c</code><code>d</code>|**ab** `cd`",
        "<a href='../api/x (1).html#y'><code>x</code></a>|[`x`](https://acme.test/docs/api/x%20%281%29.html#y)",
        "<a href='javascript:go()'>go</a>|go",
        "<a href=https://acme.test/a>https://acme.test/a</a>|https://acme.test/a",
        "<img src=a.png alt='A plan'><img src=b.png>|![A plan](https://acme.test/docs/guide/a.png)",
        "<img src='data:image/png;base64,AAAA' alt=Plan>|Plan",
        "name<span class=badge>beta</span>|name beta",
        "2<sup>31</sup>|2^31",
        "<span class='math'>\\(a_i * b_i\\)</span>|$a_i * b_i$",
        "<script type='math/tex; mode=display'>x^2</script>|$$x^2$$",
        "<span class=katex><math><mi>x</mi><annotation encoding=application/x-tex>\\pi</annotation></math><span aria-hidden=true>x</span></span>|$\\pi$"
      })
  void writesRunningText(String html, String markdown) {
    assertThat(markdownOf("<p>" + html + "</p>")).isEqualTo(markdown);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<ul role=tablist><li role=tab>npm<li role=tab>yarn</ul>"
            + "<div><div role=tabpanel>A</div><div role=tabpanel hidden>B</div></div>",
        "<div role=tablist><button role=tab aria-controls=a>npm</button>"
            + "<button role=tab aria-controls=b>yarn</button></div>"
            + "<div id=a role=tabpanel>A</div><div id=b role=tabpanel style='display:none'>B</div>",
        "<div class=tabbed-labels><label>npm</label><label>yarn</label></div>"
            + "<div><div class=tabbed-block>A</div><div class=tabbed-block>B</div></div>",
        "<ul class='nav nav-tabs'><li><a href=#a>npm</a><li><a href=#b>yarn</a></ul>"
            + "<div><div id=a class=tab-pane>A</div><div id=b class=tab-pane>B</div></div>",
        "<div class=tablist><ul><li><p>npm<li><p>yarn</ul></div>"
            + "<div class=tabpanel>A</div><div class=tabpanel>B</div>",
        "<div class=tab-panel data-title=npm>A</div><div class=tab-panel data-title=yarn>B</div>"
      })
  void writesEveryTabUnderItsLabel(String tabs) {
    assertThat(markdownOf("<h1>T</h1>" + tabs)).isEqualTo("# T\n\n**npm**\n\nA\n\n**yarn**\n\nB");
  }

  @Test
  void opensDetailsAndAccordions() {
    assertThat(
            markdownOf(
                "<details><summary>More</summary>Inside</details>"
                    + "<h3><button aria-controls=a>Why?</button></h3><div id=a hidden>So.</div>"))
        .isEqualTo("**More**\n\nInside\n\n### Why?\n\nSo.");
  }

  @Test
  void quotesAdmonitionsUnderTheirKind() {
    assertThat(
            markdownOf(
                "<div class='admonition tip'><p class=admonition-title>Hint</p><p>One</p></div>"
                    + "<div class='callout callout-warning'><p>Two</p></div>"))
        .isEqualTo("> **Hint**\n>\n> One\n\n> **Warning**\n>\n> Two");
  }

  @Test
  void nestsListsAndKeepsCheckboxes() {
    assertThat(
            markdownOf(
                "<ul><li>a<ul><li><input type=checkbox checked>b</ul><li><p>c<p>d</ul><p>e</p>"))
        .isEqualTo("- a\n  - [x] b\n- c\n\n  d\n\ne");
  }

  @Test
  void keepsColumnsWhateverACellContains() {
    String table =
        "<table><tr><th>Name<th>Use"
            + "<tr><td>a|b<td><ul><li>one<li><p>two</ul>"
            + "<tr><td rowspan=2><code>x || y</code><td><pre>f()</pre>"
            + "<tr><td><pre>g(\n  1)</pre>"
            + "<tr><td colspan=2>wide</table>";

    assertThat(markdownOf(table))
        .isEqualTo(
            """
            | Name | Use |
            | --- | --- |
            | a\\|b | • one<br>• two |
            | `x \\|\\| y` | `f()` |
            | `x \\|\\| y` | (code 1 below) |
            | wide |  |

            Code 1:

            ```
            g(
              1)
            ```""");
  }

  @Test
  void unwrapsATableThatOnlyLaysOutThePage() {
    assertThat(markdownOf("<table><tr><td>Aside<td><h1>T</h1><p>Text</table>"))
        .isEqualTo("Aside\n\n# T\n\nText");
  }

  @Test
  void keepsEveryH1AndAnchorsEachSignature() {
    Page page =
        pageOf(
            "<section id=one><span id=old></span><h1>One<a href=#one>¶</a></h1></section>"
                + "<h1><a name=two></a>Two</h1><dl>"
                + "<dt id=f><code>f(a_b, *c)</code><a href=#f>#</a><dd>Does f."
                + "<dt id=g>g<dd><table><tr><th>A<th>B<tr id=row><td>1<td>2</table></dl>");

    assertThat(page.anchors())
        .containsExactly(
            new Anchor(1, "one", Anchor.Kind.HEADING),
            new Anchor(1, "old", Anchor.Kind.TARGET),
            new Anchor(3, "two", Anchor.Kind.HEADING),
            new Anchor(5, "f", Anchor.Kind.DEFINITION),
            new Anchor(9, "g", Anchor.Kind.DEFINITION),
            new Anchor(13, "row", Anchor.Kind.TARGET));
    assertThat(lineOf(page, "one")).isEqualTo("# One");
    assertThat(lineOf(page, "f")).isEqualTo("`f(a_b, *c)`");
    assertThat(lineOf(page, "row")).isEqualTo("| 1 | 2 |");
  }

  @Test
  void passesOnNoTerminalEscapes() {
    assertThat(markdownOf("<p>a\u001b[31mb</p><pre>c\u001b\u009bd</pre>"))
        .isEqualTo("a[31mb\n\n```\ncd\n```");
  }
}
