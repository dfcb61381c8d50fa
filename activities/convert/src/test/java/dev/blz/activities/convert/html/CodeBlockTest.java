package dev.blz.activities.convert.html;

import static dev.blz.activities.convert.html.HtmlFixtures.markdownOf;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodeBlockTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "<pre>if a:\n\n    b(1)\n</pre>",
        "<pre>if a:\r\n\r\n    b(1)\r\n</pre>",
        "<pre>if a:<br><br>&nbsp;&nbsp;&nbsp;&nbsp;b(1)</pre>",
        "<pre><button>Copy</button><code>if a:\n\n    b(1)</code></pre>",
        "<div><span class=copy-button>Copy</span><pre>if a:\n\n    b(1)</pre></div>",
        "<pre><span class=linenos>1</span>if a:\n<span class=linenos>2</span>\n"
            + "<span class=linenos>3</span>    b(<span class=mi>1</span>)</pre>",
        "<table class=highlighttable><tr><td class=linenos><pre>1\n2\n3</pre></td>"
            + "<td class=code><pre>if a:\n\n    b(1)</pre></td></tr></table>",
        "<table class=lntable><tr><td><pre><code><span class=lnt>1\n</span><span class=lnt>2\n</span>"
            + "</code></pre></td><td><pre>if a:\n\n    b(1)</pre></td></tr></table>",
        "<pre><code><span class=line>if a:</span>\n<span class=line></span>\n"
            + "<span class=line>    b(1)</span></code></pre>",
        "<pre><code><span class=line>if a:</span><span class=line></span>"
            + "<span class=line>    b(1)</span></code></pre>",
        "<pre><span class=token-line>if a:<br></span><span class=token-line><span>\n</span></span>"
            + "<span class=token-line>    b(1)<br></span></pre>",
        "<pre><span class=token-line>if a:<br></span><span class=token-line><span></span><br></span>"
            + "<span class=token-line>    b(1)<br></span></pre>",
        "<pre><div class=ec-line><div class=gutter>1</div><div>if a:</div></div><div class=ec-line>"
            + "<div class=gutter>2</div><div>\n</div></div><div class=ec-line>"
            + "<div class=gutter>3</div><div><span>    </span>b(1)</div></div></pre>",
        "<pre><code><table><tr><td class=hljs-ln-numbers>1</td><td>if a:</td></tr>"
            + "<tr><td class=hljs-ln-numbers>2</td><td></td></tr>"
            + "<tr><td class=hljs-ln-numbers>3</td><td>    b(1)</td></tr></table></code></pre>",
        "<pre><div><span style='user-select:none'>1</span>if a:</div><div></div>"
            + "<div><span style='user-select:none'>3</span>    b(1)</div></pre>",
        "<div class=cm-content>\n <div class=cm-line>if a:</div>\n <div class=cm-line><br></div>\n"
            + " <div class=cm-line>    b(1)</div>\n</div>",
        "<div style='white-space: pre'>if a:\n\n    b(1)</div>",
        "<div><pre class=light>if a:\n\n    b(1)</pre><pre class=dark>if a:\n\n    b(1)</pre></div>"
      })
  void givesOneExactFenceForEveryHighlightersMarkup(String html) {
    assertThat(markdownOf("<h1>T</h1>" + html)).isEqualTo("# T\n\n```\nif a:\n\n    b(1)\n```");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<pre><code class='hljs language-C++'>x</code></pre>|c++",
        "<div class='highlight-python notranslate'><div class=highlight><pre>x</pre></div></div>|python",
        "<div class='language-ts line-numbers-mode'><pre>x</pre></div>|ts",
        "<pre data-language=toml>x</pre>|toml",
        "<pre class='sourceCode haskell'>x</pre>|haskell",
        "<pre class='brush: js notranslate'>x</pre>|js",
        "<pre class='programlisting highlight'>x</pre>|''",
        "<div class=highlight-default><pre>x</pre></div>|''",
        "<div class=lang-en><p>Text</p><pre>x</pre></div>|''"
      })
  void namesTheRealLanguage(String html, String language) {
    assertThat(markdownOf("<h1>T</h1>" + html)).endsWith("```" + language + "\nx\n```");
  }

  @Test
  void fencesBackticksWithMoreOfThem() {
    assertThat(markdownOf("<pre>```js\n# note\n````</pre>"))
        .isEqualTo("`````\n```js\n# note\n````\n`````");
  }

  @Test
  void givesEachLanguageVariantItsOwnFence() {
    assertThat(
            markdownOf(
                "<pre><code class=language-mjs>a</code><code class=language-cjs>b</code></pre>"))
        .isEqualTo("```mjs\na\n```\n\n```cjs\nb\n```");
  }

  @Test
  void keepsCodeThatIsOnlyNumbers() {
    assertThat(markdownOf("<pre class=line-numbers><code>1\n2</code></pre>"))
        .isEqualTo("```\n1\n2\n```");
  }

  @Test
  void indentsCodeUnderItsListItem() {
    assertThat(markdownOf("<ol start=9><li>Run<pre>a\n  b</pre><li>Done</ol>"))
        .isEqualTo("9. Run\n\n   ```\n   a\n     b\n   ```\n\n10. Done");
  }

  @Test
  void putsStreamedCodeWhereItsPlaceholderIs() {
    String html =
        "<main><p>Before</p><!--$?--><template id=\"B:3\"></template><p>Loading</p><!--/$-->"
            + "<p>After</p></main><div hidden id=\"S:3\"><pre>npm i</pre></div>";

    assertThat(HtmlFixtures.converted(html).page().markdown())
        .isEqualTo("Before\n\n```\nnpm i\n```\n\nAfter");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<table><tr><td><pre>1\n2</pre><td><pre>a\n b</pre></table>",
        "<pre><span class=linenr>1 </span>a\n<span class=linenr>2 </span> b</pre>",
        "<pre><code>a\n b</code><span class=copy>Copy</span></pre>",
        "<div><a class=copy href=#>Copy</a><pre>a\n b</pre></div>"
      })
  void dropsAnUnnamedGutterAndACopyControlThatIsNoButton(String html) {
    assertThat(HtmlFixtures.markdownOf(html)).isEqualTo("```\na\n b\n```");
  }
}
