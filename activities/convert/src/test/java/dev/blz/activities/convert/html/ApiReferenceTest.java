package dev.blz.activities.convert.html;

import static dev.blz.activities.convert.html.HtmlFixtures.markdownOf;
import static dev.blz.activities.convert.html.HtmlFixtures.pageOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Signatures, badges and folded rows. */
class ApiReferenceTest {
  static Stream<Arguments> aDeclarationIsCode() {
    return Stream.of(
        arguments(
            "<div class='api-signature'><span>open</span>(): <a href=f>File</a>&lt;<a href=t>T</a>&gt;</div>",
            "`open(): File<T>`"),
        arguments(
            "<div><span>fn</span> <b>open</b>(<i>path</i>: <a href=p>Path</a>) -&gt; <a href=f>File</a></div>",
            "`fn open(path: Path) -> File`"),
        arguments(
            "<p><a href=m>lookup</a> :: <a href=k>Key</a> -&gt; <a href=v>Value</a></p>",
            "`lookup :: Key -> Value`"),
        arguments(
            "<div class=signature>type A = {<br>&nbsp; b: <a href=b>B</a>;<br>}</div>",
            "```\ntype A = {\n  b: B;\n}\n```"),
        arguments("<div><b>val</b> <span>size</span>: <a href=i>Int</a></div>", "`val size: Int`"),
        arguments("<h3>Add(List&lt;T&gt;, int)</h3>", "### `Add(List<T>, int)`"),
        arguments(
            "<h3 class=signature>send(to, options \\\\ []) <a href='/src/a#L1'>Source</a></h3>",
            "### `send(to, options \\\\ [])`"),
        arguments(
            "<table><tr><td><span class=geshi>template &lt;class T&gt;<br>\n<p>class box;</p></span><td>(1)<tr><td><span class=geshi>void f();</span><td>(2)</table>",
            "(1)\n\n```\ntemplate <class T>\nclass box;\n```\n\n`void f();` (2)"));
  }

  @ParameterizedTest
  @MethodSource
  void aDeclarationIsCode(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  static Stream<Arguments> proseIsNoDeclaration() {
    return Stream.of(
        arguments(
            "<p><b>Call</b> <i>it</i> with the name of the <b>file</b>(s)</p>",
            "**Call** *it* with the name of the **file**(s)"),
        arguments("<div class=signature>Kind regards, the team</div>", "Kind regards, the team"),
        arguments("<p><b>Note</b>: <i>see</i> <b>open</b>()</p>", "**Note**: *see* **open**()"));
  }

  @ParameterizedTest
  @MethodSource
  void proseIsNoDeclaration(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  static Stream<Arguments> itemsOfARowStayApart() {
    return Stream.of(
        arguments(
            "<h3><code class=api-tag>Optional</code><span>port</span></h3>", "### `Optional` port"),
        arguments(
            "<div><span>amount</span><span class=x1>nullable integer</span><span>Required</span></div>",
            "amount nullable integer Required"),
        arguments(
            "<div><span>POST</span><span>/v1</span><span>/charges</span></div>",
            "POST /v1/charges"),
        arguments(
            "<p><span class=c1>Hel</span><span class=c2>lo</span> and <span class=label>OK</span>.</p>",
            "Hello and OK."),
        arguments("<h3>connect<span class=since>v2.1</span></h3>", "### connect v2.1"),
        arguments("<h1><span>std::vector::</span><span>size</span></h1>", "# std::vector::size"),
        arguments("<div><span>設定</span><span>方法</span></div>", "設定方法"));
  }

  @ParameterizedTest
  @MethodSource
  void itemsOfARowStayApart(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  static Stream<Arguments> aButtonThatShowsFactsIsText() {
    return Stream.of(
        arguments("<div><button><span>get</span><span>/pets</span></button></div>", "get /pets"),
        arguments(
            "<div><button><b>404</b><div><p>No such pet</p></div></button></div>",
            "**404** No such pet"),
        arguments(
            "<div><button aria-expanded=false><code>tls?</code><span>bool</span></button></div>",
            "`tls?` bool"),
        arguments("<p>Text</p><button aria-expanded=false>Show child attributes</button>", "Text"),
        arguments("<p>Text</p><button><span>Copy</span><span>Copied</span></button>", "Text"),
        arguments(
            "<p>Text</p><button aria-expanded=false aria-haspopup=menu>v2.1</button>", "Text"));
  }

  @ParameterizedTest
  @MethodSource
  void aButtonThatShowsFactsIsText(String html, String markdown) {
    assertThat(markdownOf(html)).isEqualTo(markdown);
  }

  @Test
  void aSignatureKeepsItsAnchor() {
    Page page = pageOf("<p>Text</p><div class=signature id=open><b>open</b>(path)</div>");

    assertThat(page.anchors()).containsExactly(new Anchor(3, "open", Anchor.Kind.DEFINITION));
  }
}
