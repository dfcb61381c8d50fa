package dev.blz.activities.convert.html;

import static dev.blz.activities.convert.html.HtmlFixtures.PROSE;
import static dev.blz.activities.convert.html.HtmlFixtures.URL;
import static dev.blz.activities.convert.html.HtmlFixtures.converted;
import static dev.blz.activities.convert.html.HtmlFixtures.markdownOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.activities.convert.Conversion.Converted;
import dev.blz.library.error.BlzException;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageMetadata;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainContentTest {
  private static final String TEXT = "<h1>Guide</h1><p>" + PROSE + "</p>";
  private static final String MARKDOWN = "# Guide\n\n" + PROSE;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<a href=https://git.test/edit>Edit this page</a>",
        "<p><a href=https://git.test/edit>Edit on GitHub</a></p>",
        "<nav><a href=a>Install</a><a href=b>Deploy</a></nav>",
        "<div><a href=a>« Previous</a> <a href=b>Next »</a></div>",
        "<p><a href=a>Previous: Install</a> | <a href=b>Next: Deploy</a></p>",
        "<p>Next: <a href=b>Deploying it</a></p>",
        "<div><a href=b><div>Next</div><div>deploy</div></a></div>",
        "<div class=pagination><a href=a>Install</a></div>",
        "<div class=cookie-banner>We value you. <button>Accept</button></div>",
        "<div id=cookies>We use cookies to improve this site. <button>OK</button></div>",
        "<div role=dialog>Subscribe now</div>",
        "<div><b>On this page</b><a href=#a>A</a><a href=#b>B</a></div>",
        "<div>Was this page helpful? <button>Yes</button><button>No</button></div>",
        "<p>Last updated: 3 May 2024</p>",
        "<footer>© Acme</footer>"
      })
  void dropsBoilerplateWithOrWithoutLandmarks(String boilerplate) {
    assertThat(markdownOf(TEXT + boilerplate)).isEqualTo(MARKDOWN);
    assertThat(converted(TEXT + boilerplate).page().markdown()).isEqualTo(MARKDOWN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<section id=cookies><h2>Cookies</h2><p>KEPT cookies</p></section>",
        "<div id=navigation><h2>Navigation</h2><p>KEPT</p></div>",
        "<div class=pagination-docs><h2>Pagination</h2><p>KEPT</p></div>",
        "<p>Click <a href=e>Edit this page</a> and it is KEPT.</p>",
        "<ul><li><a href=n>Next.js</a><li><a href=k>KEPT</a></ul>",
        "<p><a href=n>NextAuth is KEPT</a></p>",
        "<aside>An aside that is KEPT.</aside>",
        "<div class=toctree-wrapper><ul><li><a href=a.html>KEPT</a></ul></div>",
        "<div class=toc><p>Contents</p><dl class=toc><dt><a href=a.html>KEPT</a></dl></div>",
        "<div class=sidebar><pre>KEPT</pre></div>",
        "<div class='has-sidebar'><a href=a>KEPT</a></div>"
      })
  void keepsContentThatIsOnlyNamedLikeBoilerplate(String content) {
    assertThat(markdownOf(TEXT + content)).contains("KEPT");
    assertThat(converted(TEXT + content).page().markdown()).contains("KEPT");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<header><a href=/>Acme</a></header><div class=sidebar><a href=a>A</a></div><div>%s</div>",
        "<div class=sidebar-layout><div id=menu><a href=a>A</a></div><div>%s</div></div>",
        "<div><a href=a>One</a> <a href=b>Two</a></div><div>%s</div>",
        "<form><div class=content>%s</div></form>",
        "<div role=main>%s</div><div>Some words beside it</div>",
        "<div id=__docusaurus><main><span>Version: 2</span><div class=theme-doc-markdown>%s</div>",
        "<div class=sphinxsidebar>Menu</div><div class=body role=main>%s</div>",
        "<div class=navheader>Up</div><div class=sect1>%s</div><div class=navfooter>Home</div>",
        "<body class=rustdoc><section id=main-content><a class=src href=s>Source</a>%s",
        "<meta name=generator content=Mintlify><div id=content-area><div class=eyebrow>Start</div>%s",
        "<meta name=generator content='GitBook 3'><section class=markdown-section>%s</section>Search"
      })
  void findsTheContentInAnyLayout(String layout) {
    assertThat(converted(layout.replace("%s", TEXT)).page().markdown()).isEqualTo(MARKDOWN);
  }

  @Test
  void readsRustdocMethodsWithTheirVersionAfterThem() {
    Page page =
        converted(
                """
        <body class=rustdoc><section id=main-content><details><summary><section id=method.len>
        <span class=rightside><span class=since>1.0.0</span> · <a class=src href=s>source</a></span>
        <h4 class=code-header>pub fn <a href=#method.len>len</a>(&amp;self) -> usize</h4>
        </section></summary><p>Counts.</details>""")
            .page();

    assertThat(page.markdown()).isEqualTo("#### `pub fn len(&self) -> usize`\n\n1.0.0\n\nCounts.");
    assertThat(page.anchors()).contains(new Anchor(1, "method.len", Anchor.Kind.HEADING));
  }

  @Test
  void readsJavadocGridsAsTables() {
    String html =
        """
        <meta name=generator content=javadoc/ClassWriter><main><div class=summary-table>
        <div class=table-header>Type</div><div class=table-header>Method</div>
        <div><code>static<br>int</code></div><div><code>size()</code></div></div></main>""";

    assertThat(converted(html).page().markdown())
        .isEqualTo("| Type | Method |\n| --- | --- |\n| `static int` | `size()` |");
  }

  @Test
  void readsDoxygenTitlesAndFragments() {
    String html =
        """
        <meta name=generator content="Doxygen 1.9"><div id=top>Acme</div>
        <div class=headertitle><div class=title>Widget</div></div><div class=fragment>
        <div class=line><span class=lineno> 1</span>int f() {</div>
        <div class=line><span class=lineno> 2</span>  return 1; }</div>
        <div class=ttc>A tooltip</div></div>""";

    assertThat(converted(html).page().markdown())
        .isEqualTo("# Widget\n\n```\nint f() {\n  return 1; }\n```");
  }

  @Test
  void readsMintlifyParagraphsAndTabs() {
    String html =
        """
        <div id=content-area><h1 id=page-title>Setup</h1><span data-as=p>One.</span><span data-as=p>Two.</span>
        <ul data-component-part=tabs-list><li><div>Mac</div></ul>
        <div data-component-part=tab-content><pre language=shell>brew up</pre></div></div>""";

    assertThat(converted(html).page().markdown())
        .isEqualTo("# Setup\n\nOne.\n\nTwo.\n\n**Mac**\n\n```shell\nbrew up\n```");
  }

  @Test
  void takesTheHeadingFromAboveTheContent() {
    String html = "<div><h1>Guide</h1></div><main><p>" + PROSE + "</p></main>";

    assertThat(converted(html).page().markdown()).isEqualTo(MARKDOWN);
  }

  @Test
  void aSelectorOverridesAndOneThatMissesIsReported() {
    HtmlReader reader = new HtmlReader(HtmlFixtures.settings(Map.of()));
    String html = "<main>" + TEXT + "</main><nav><p class=x>One</p><p class=x>Two</p></nav>";

    assertThat(
            ((Converted) reader.read(URL, html, new ContentSelectors(".x", null)))
                .page()
                .markdown())
        .isEqualTo("One\n\nTwo");
    Converted missed = (Converted) reader.read(URL, html, new ContentSelectors(".y", null));
    assertThat(missed.page().markdown()).isEqualTo(MARKDOWN);
    assertThat(missed.warnings()).anyMatch(warning -> warning.contains(".y matches nothing"));
    assertThatThrownBy(() -> reader.read(URL, html, new ContentSelectors("div[[", null)))
        .isInstanceOf(BlzException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Install | Acme Docs;<h1>Installing Acme<a href=#i>¶</a></h1>;Installing Acme;Acme Docs",
        "Install — Acme 2.1 documentation;<p>Text</p>;Install;Acme 2.1 documentation",
        "Acme - Install;<h1>Install</h1>;Install;Acme",
        "json — JSON codec — Acme;<h2>json — JSON codec</h2>;json — JSON codec;Acme",
        "Widget (Acme 1.0 API);<p>Text</p>;Widget;Acme 1.0 API",
        "Hash Tables: Acme Manual;<h2>Hash Tables</h2>;Hash Tables;Acme Manual",
        "SELECT;<h1>Overview</h1><h1>Syntax</h1>;SELECT;",
        "'';<p>Text</p>;guide;"
      })
  void namesThePageWithoutItsSite(String title, String body, String page, @Nullable String site) {
    Converted result = converted("<title>" + title + "</title>" + body);

    assertThat(result.page().title()).isEqualTo(page);
    assertThat(result.siteName()).isEqualTo(site);
  }

  @Test
  void readsMetadata() {
    Converted result =
        converted(
            "<html lang=de><meta name=description content=' How  to '>"
                + "<meta name=docsearch:version content=2.1><link rel=canonical href=/g>"
                + TEXT
                + "<footer><time datetime=2024-05-03>May</time></footer>");

    assertThat(result.page().metadata())
        .isEqualTo(new PageMetadata("How to", "de", "2.1", "2024-05-03"));
    assertThat(result.canonicalUrl()).isEqualTo("https://acme.test/g");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<div>", "<b><i>", "<ul><li>", "<blockquote>", "<table><tr><td>", "<pre>"})
  void keepsTheTextOfElementsNestedPastTheLimitAndSaysSo(String tags) {
    Converted result = converted(TEXT + tags.repeat(3000) + "deep");

    assertThat(result.page().markdown()).contains(PROSE, "deep");
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("html.max_depth"));
  }

  @Test
  void keepsAnEntryWhoseIdSoundsLikeAWidget() {
    assertThat(
            HtmlFixtures.markdownOf(
                "<h1>Options</h1><p>"
                    + HtmlFixtures.PROSE
                    + "<table><tr id=rating><td>rating<td>Stars<tr><td>a<td>b</table><ul><li id=opt-pager>pager: shows output</ul><div id=Client.subscribe><p>subscribe(topic)</div><p id=breadcrumbs>Home / Docs<p>End."))
        .contains("rating | Stars", "pager: shows output", "subscribe(topic)")
        .doesNotContain("Home / Docs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<div class=tabs><button>Linux</button><button>Mac</button><div class=tab>apt</div><div class=tab hidden>brew</div></div>",
        "<div class=tab><button>Linux</button><button>Mac</button></div><div class=tabcontent>apt</div><div class=tabcontent style='display:none'>brew</div>",
        "<div class=tabs><ul><li><a href=#l>Linux</a><li><a href=#m>Mac</a></ul><div id=l>apt</div><div id=m hidden>brew</div></div>",
        "<div class=tabs><input type=radio><label>Linux</label><div class=panel>apt</div><input type=radio><label>Mac</label><div class=panel hidden>brew</div></div>"
      })
  void labelsHandMadeTabsAndKeepsTheHiddenOnes(String tabs) {
    assertThat(HtmlFixtures.markdownOf("<p>" + HtmlFixtures.PROSE + "</p>" + tabs))
        .endsWith("**Linux**\n\napt\n\n**Mac**\n\nbrew");
  }

  @Test
  void keepsAShortAnswerThatAButtonExpands() {
    assertThat(
            HtmlFixtures.markdownOf(
                "<p>"
                    + HtmlFixtures.PROSE
                    + "</p><div><button>Is it free?</button><div hidden><p>Yes.</div></div>"))
        .endsWith("Is it free?\n\nYes.");
  }
}
