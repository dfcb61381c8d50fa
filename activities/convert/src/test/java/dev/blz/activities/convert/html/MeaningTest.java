package dev.blz.activities.convert.html;

import static dev.blz.activities.convert.html.HtmlFixtures.markdownOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What a page says by color, position, icons and attributes. */
class MeaningTest {
  static Stream<Arguments> aCellKeepsWhatItsIconSays() {
    return Stream.of(
        arguments(
            "<table><tr><th>A<th>B<tr><td><svg aria-label=No></svg><td><svg><title>Yes</title></svg></table>",
            "| A | B |\n| --- | --- |\n| No | Yes |"),
        arguments(
            "<table><tr><th>A<th>B<tr><td><span class=sr-only>No</span><td><span aria-hidden=true>✓</span></table>",
            "| A | B |\n| --- | --- |\n| No | ✓ |"),
        arguments(
            "<table><tr><th>A<th>B<tr><td><i class='fa fa-times'></i><td><svg><use href='i.svg#icon-check'/></svg></table>",
            "| A | B |\n| --- | --- |\n| ✗ | ✓ |"),
        arguments(
            "<table><tr><th>A<th>B<tr><td><input type=checkbox disabled><td><span class=material-icons>check</span></table>",
            "| A | B |\n| --- | --- |\n| ✗ | ✓ |"),
        arguments(
            "<table><tr><th>A<th>B<tr><td><i class=icon-check></i> since 2.0<td><img src=/img/no.png></table>",
            "| A | B |\n| --- | --- |\n| *✓* since 2.0 | ✗ |"),
        arguments(
            "<table><tr><th>A<th>B<tr><td>a<td><button aria-label=Copy><svg class=check></svg></button></table>",
            "| A | B |\n| --- | --- |\n| a |  |"));
  }

  @ParameterizedTest
  @MethodSource
  void aCellKeepsWhatItsIconSays(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  static Stream<Arguments> aTableKeepsWhatBelongsTogether() {
    return Stream.of(
        arguments(
            "<table><tr><th>A<th>B<tr><td>ant<td rowspan=2>east<tr><td>bee</table>",
            "| A | B |\n| --- | --- |\n| ant | east |\n| bee | east |"),
        arguments(
            "<table><tr><th>A<th>B<th>C<tr><td>Export<td colspan=2>Yes</table>",
            "| A | B | C |\n| --- | --- | --- |\n| Export | Yes | Yes |"),
        arguments(
            "<table><tr><th>A<th>B<tr><td>modes<td><table><tr><td>r<td>read<tr><td>w<td>write</table></table>",
            "| A | B |\n| --- | --- |\n| modes | r – read<br>w – write |"));
  }

  @ParameterizedTest
  @MethodSource
  void aTableKeepsWhatBelongsTogether(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  static Stream<Arguments> labelsInAttributesAreShown() {
    return Stream.of(
        arguments(
            "<h3>with <span class=badge title='Not supported by MySQL'>MY</span></h3>",
            "### with (Not supported by MySQL)"),
        arguments(
            "<p>url <span class=badge title='This value may not be changed'>Read only</span></p>",
            "url Read only"),
        arguments(
            "<p><code>align</code> <abbr title='Deprecated. Do not use.'></abbr></p>",
            "`align` (Deprecated)"),
        arguments(
            "<div data-db=mysql><pre>a</pre></div><div data-db=sqlite><pre>b</pre></div>",
            "**mysql**\n\n```\na\n```\n\n**sqlite**\n\n```\nb\n```"),
        arguments(
            "<div data-filename=app.js><div>app.js</div><pre>a</pre></div>",
            "app.js\n\n```\na\n```"),
        arguments(
            "<div data-index=one><pre>a</pre></div><div data-index=two><pre>b</pre></div>",
            "```\na\n```\n\n```\nb\n```"));
  }

  @ParameterizedTest
  @MethodSource
  void labelsInAttributesAreShown(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  static Stream<Arguments> powersAndFormulasKeepTheirValue() {
    return Stream.of(
        arguments(
            "<p><code>2<sup>31</sup>-1</code>, 2<sup>n-1</sup>, 1<sup>st</sup>, x<sub>i</sub>, H<sub>2</sub>O, 101<sub>2</sub></p>",
            "`2^31-1`, 2^(n-1), 1st, x_i, H2O, 101_2"),
        arguments("<pre>10<sup>-3</sup></pre>", "```\n10^-3\n```"),
        arguments(
            "<p>So \\(a_1 \\le b_1\\) and \\[ x \\: = \\: y \\]</p>",
            "So $a_1 \\le b_1$ and $$x \\: = \\: y$$"),
        arguments("<p>Use \\( and \\) to group</p>", "Use `\\(` and `\\)` to group"),
        arguments(
            "<p><math><msup><mi>x</mi><mn>2</mn></msup><mo>+</mo><mfrac><mn>1</mn><mi>n</mi></mfrac></math></p>",
            "$x^{2}+\\frac{1}{n}$"),
        arguments("<p><img class=math src=f.png alt='x^2'></p>", "$x^2$"));
  }

  @ParameterizedTest
  @MethodSource
  void powersAndFormulasKeepTheirValue(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  @Test
  void cellsNameTheColumnsOfATableWithoutAHeader() {
    String row = "<tr><td data-label=Option>%s<td data-label='Default | max'>%s";
    String rows = row.formatted("port", 80) + row.formatted("jobs", 4);

    assertThat(markdownOf("<table>" + rows + "</table>"))
        .isEqualTo("| Option | Default \\| max |\n| --- | --- |\n| port | 80 |\n| jobs | 4 |");
    assertThat(markdownOf("<table><tr><th>Name<th>Value" + rows + "</table>"))
        .startsWith("| Name | Value |");
  }

  static Stream<Arguments> aStackedFormulaIsWrittenOnOneLine() {
    return Stream.of(
        arguments("2<span>n<br></span>", "2^n"),
        arguments("log<span><br>10</span>(x)", "log_10(x)"),
        arguments("P<span>m<br>n+1</span>", "P_(n+1)^m"),
        arguments("<span><table><tr><td>1<tr><td>x+1</table></span>y", "(1/(x+1))y"));
  }

  @ParameterizedTest
  @MethodSource
  void aStackedFormulaIsWrittenOnOneLine(String html, String text) {
    assertThat(markdownOf("<div>Returns <span class=texhtml>" + html + "</span> or 0.</div>"))
        .isEqualTo("Returns " + text + " or 0.");
  }

  static Stream<Arguments> aNoteThatPopsUpStandsInParentheses() {
    return Stream.of(
        arguments(
            "OAuth<a data-bs-toggle=popover data-bs-content='<p>Only 2.0.</p>'><sup>1</sup></a> works",
            "OAuth (Only 2.0.) works"),
        arguments(
            "The <span data-toggle=popover data-content='In seconds'>TTL</span> is 5",
            "The TTL (In seconds) is 5"),
        arguments("Run <span data-content=x>it</span>", "Run it"));
  }

  @ParameterizedTest
  @MethodSource
  void aNoteThatPopsUpStandsInParentheses(String html, String markdown) {
    assertThat(markdownOf("<p>" + html)).isEqualTo(markdown);
  }

  static Stream<Arguments> nestedSectionsRankTheirHeadings() {
    return Stream.of(
        arguments(
            "<h1>A</h1><section><h1>B</h1><section><h1>C</h1><section><h2>D</h2></section></section></section><section><h1>E</h1></section>",
            "# A\n\n## B\n\n### C\n\n#### D\n\n## E"),
        arguments(
            "<section><h1>A</h1><section><h2>B</h2></section></section><section><h1>C</h1></section>",
            "# A\n\n## B\n\n# C"));
  }

  @ParameterizedTest
  @MethodSource
  void nestedSectionsRankTheirHeadings(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  @Test
  void eachDeclarationInATableHasItsRemarkAboveIt() {
    String html =
        "<table><tr><td><pre>int f(\n  int a);</pre><td>(1)"
            + "<tr><td><div><code>int f();</code></div><td>(2)</table>";

    assertThat(markdownOf(html))
        .isEqualTo("(1)\n\n```\nint f(\n  int a);\n```\n\n(2)\n\n`int f();`");
  }

  static Stream<Arguments> aCardStartsNoSection() {
    return Stream.of(
        arguments(
            "<h3>Start</h3><a href=/a><h2>Servers</h2><p>Build one.</p></a>",
            "### Start\n\n[**Servers**](https://acme.test/a)\n\nBuild one."),
        arguments(
            "<p>Text</p><div><a href=/a><h2>Vite</h2></a><a href=/b><h2>CLI</h2></a></div>",
            "Text\n\n[**Vite**](https://acme.test/a)\n\n[**CLI**](https://acme.test/b)"),
        arguments(
            "<a href=/spec><h2>Syntax</h2></a><p>Text</p>",
            "## [Syntax](https://acme.test/spec)\n\nText"),
        arguments("<a name=syntax><h2>Syntax</h2><p>Text</p></a>", "## Syntax\n\nText"));
  }

  @ParameterizedTest
  @MethodSource
  void aCardStartsNoSection(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  static Stream<Arguments> aNoteIsKnownByItsClassOrVariable() {
    return Stream.of(
        arguments(
            "<div class=IMPORTANT><h5>Important</h5><p>Back up.</p></div>",
            "> **Important**\n>\n> Back up."),
        arguments(
            "<div style='--callout-color:var(--color-warning)'><p>Back up.</p></div>",
            "> **Warning**\n>\n> Back up."),
        arguments("<div class=danger><p>Back up.</p></div>", "Back up."));
  }

  @ParameterizedTest
  @MethodSource
  void aNoteIsKnownByItsClassOrVariable(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  static Stream<Arguments> aLabelStandsApartFromWhatItLabels() {
    return Stream.of(
        arguments("<p><span class=icon>C</span><b>Reader</b> reads", "C **Reader** reads"),
        arguments(
            "<p>Use paru<sup><small>AUR</small></sup>, Sync<sup>Beta</sup>, M<sup>lle</sup> or the 1<sup>ST</sup></p>",
            "Use paru AUR, Sync Beta, Mlle or the 1ST"),
        arguments(
            "<p>Text</p><dl><dt>Uses<dd><div><a href=/a>Object.Equals(object, object)</a></div><div><a href=/b>Object.GetHashCode()</a></div></dl>",
            "Text\n\n**Uses**\n\n[Object.Equals(object, object)](https://acme.test/a)\n\n[Object.GetHashCode()](https://acme.test/b)"));
  }

  @ParameterizedTest
  @MethodSource
  void aLabelStandsApartFromWhatItLabels(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  static Stream<Arguments> listsKeepTheirNesting() {
    return Stream.of(
        arguments(
            "<ol><li>one</li><ul><li>inner</li></ul><li>two</li></ol>",
            "1. one\n   - inner\n2. two"),
        arguments("<ul><div><li>a</li></div><div><li>b</li></div></ul>", "- a\n- b"),
        arguments("<ol><li>a<li value=5>b<li>c</ol>", "1. a\n5. b\n6. c"));
  }

  @ParameterizedTest
  @MethodSource
  void listsKeepTheirNesting(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  static Stream<Arguments> removedCodeNeverReadsAsCurrent() {
    return Stream.of(
        arguments(
            "<pre><code class=language-yaml><span class=line>a:</span>\n<span class='line diff remove'>- b</span></code></pre>",
            "```diff\n  a:\n- - b\n```"),
        arguments(
            "<pre><div class='ec-line del'>a = 1</div><div class='ec-line ins'>a = 2</div></pre>",
            "```diff\n- a = 1\n+ a = 2\n```"),
        arguments(
            "<pre>go(<del>old</del><ins>new</ins>)</pre>", "```diff\n- go(old)\n+ go(new)\n```"),
        arguments("<pre><span class=removed>a</span>\nb</pre>", "```diff\n- a\n  b\n```"),
        arguments("<pre><del>-a</del>\n<ins>+b</ins></pre>", "```\n-a\n+b\n```"),
        arguments("<pre>a\n<span class='line diff add'>b</span></pre>", "```\na\nb\n```"),
        arguments("<p><code>go(<del>old</del>)</code></p>", "`go(`~~`old`~~`)`"));
  }

  @ParameterizedTest
  @MethodSource
  void removedCodeNeverReadsAsCurrent(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  static Stream<Arguments> codeIsFoundAndExact() {
    return Stream.of(
        arguments(
            "<p>Run<code style='white-space: pre-wrap'>if a:\n    b()</code></p>",
            "Run\n\n```\nif a:\n    b()\n```"),
        arguments(
            "<div style='font-family: Consolas'><div>if a:</div><div>&nbsp; b()</div></div>",
            "```\nif a:\n  b()\n```"),
        arguments("<p>Call <span class=code>*f*</span></p>", "Call `*f*`"),
        arguments(
            "<pre><span class=line><span>go(</span><span><div class=type-hover><span>n</span><span class=type-popup>n: int</span></div></span> <span>)</span></span></pre>",
            "```\ngo(n )\n```"),
        arguments(
            "<pre><code>go(<button class=hover>n</button>)</code><button>Copy</button></pre>",
            "```\ngo(n)\n```"),
        arguments(
            "<pre>npm i <a href=/cdn-cgi/l/email-protection data-cfemail=2a4b49474f6a1b04180419>[email protected]</a></pre>",
            "```\nnpm i acme@1.2.3\n```"),
        arguments(
            "<p><a href='/cdn-cgi/l/email-protection#2a4b49474f6a1b04180419'>Write</a></p>",
            "[Write](mailto:acme@1.2.3)"),
        arguments(
            "<div class=termy><pre>$ &lt;font color=red&gt;run&lt;/font&gt;</pre></div>",
            "```\n$ run\n```"),
        arguments(
            "<div><div><span>js</span></div><pre class=language-js>a</pre></div>",
            "```js\na\n```"));
  }

  @ParameterizedTest
  @MethodSource
  void codeIsFoundAndExact(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }
}
