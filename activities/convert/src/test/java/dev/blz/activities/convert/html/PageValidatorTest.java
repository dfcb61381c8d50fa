package dev.blz.activities.convert.html;

import static dev.blz.activities.convert.html.HtmlFixtures.PROSE;
import static dev.blz.activities.convert.html.HtmlFixtures.converted;
import static dev.blz.activities.convert.html.HtmlFixtures.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.convert.Conversion.Reason;
import dev.blz.activities.convert.Conversion.Rejected;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PageValidatorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<div id=root></div><script src=app.js></script>|SHELL",
        "<noscript>You need to enable JavaScript to run this app.</noscript><div></div><script></script>|SHELL",
        "<div id=app>Loading...</div><script src=app.js></script>|SHELL",
        "<nav><a href=/>Acme</a></nav><h1>Acme</h1><div id=app></div><script></script>|SHELL",
        "<p>This site requires JavaScript.</p>|SHELL",
        "<a href=#/guide>Guide</a> <a href=#/api>API</a>|SHELL",
        "<h1>404 Not Found</h1><hr><center>nginx</center>|ERROR_PAGE",
        "<title>Page Not Found · Acme</title><p>We could not find what you were looking for.|ERROR_PAGE",
        "<h1>404</h1><h2>This page could not be found.</h2>|ERROR_PAGE",
        "<h1>502 Bad Gateway</h1>|ERROR_PAGE",
        "<title>Just a moment...</title><p>acme.test needs to review your connection|CHALLENGE",
        "<h1>acme.test</h1><p>Verify you are human by completing the action below.|CHALLENGE",
        "<title>Nothing</title><body></body>|EMPTY"
      })
  void rejectsWhatIsNoDocumentation(String html, Reason reason) {
    assertThat(read(html))
        .isInstanceOfSatisfying(Rejected.class, it -> assertThat(it.reason()).isEqualTo(reason));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<h1>Limits</h1><p>A request may hold 100 items. Larger ones are refused with status 413.",
        "<div id=app><h1>Loading</h1><p>Data is loaded lazily.</p></div><script></script>",
        "<div id=root></div><h1>Limits</h1><p>At most 100 items, or a megabyte, fit in one request.<script></script>",
        "<h1>Browsers</h1><p>The widget requires JavaScript.</p>",
        "<h1>Errors</h1><p>404 means that the widget was not found.</p>",
        "<h1>404 Not Found</h1><p>Returned when no widget has the given id.</p><pre>{}</pre>",
        "<h1>Concepts</h1><script src=app.js></script>"
      })
  void keepsARealPageHoweverShort(String html) {
    assertThat(converted(html).warnings())
        .containsExactly("The page has under 200 characters of text.");
  }

  @Test
  void keepsALongPageAboutAnError() {
    assertThat(converted("<h1>Page not found</h1><p>" + PROSE.repeat(10)).warnings()).isEmpty();
  }

  @Test
  void warnsOfBytesThatCouldNotBeDecoded() {
    assertThat(converted("<p>Caf\uFFFD " + PROSE.repeat(3)).warnings())
        .singleElement()
        .asString()
        .contains("encoding");
  }

  @Test
  void warnsOfALeftoverBanner() {
    assertThat(converted("<p>We use cookies here.<p>" + PROSE.repeat(3)).warnings())
        .containsExactly("A cookie banner may be left in the text.");
  }
}
