package dev.blz.library.search;

import static dev.blz.library.store.TestLibrary.page;
import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PastedQueryTest extends SearchTestBase {
  @BeforeEach
  void publish() {
    fixture.publish(
        "acme",
        page("p1", "Linking", "Build with `gcc -static` for one file, or `-Xss<size>`."),
        page("p2", "Assets", "A static file needs no gcc."),
        page("p3", "Tables", "The message `relation NAME does not exist` means a missing table."),
        page("p4", "Accounts", "Keep the users in a group. A legacy group works too."),
        page("p5", "History", "## v3.1.4\n\nMends.\n\n## v1.3.4\n\nMends.\n\n## 4.3.1\n\nMends."),
        page("p6", "The for loop", "A `for` loop counts."),
        page("p7", "The event loop", "This loop is the loop of all events."),
        page("billing/load-shedding", "Overview", "Calls are capped."),
        page("p8", "Places", "Each directory has a timezone and a configuration."),
        page("ru", "Сборка", "Новый модуль собирает приложения."),
        page("el", "Οδηγός", "Οι ρυθμίσεις αποθηκεύονται."),
        page("ar", "دليل", "تَحْمِيل الملفات وإرسال"),
        page("ja", "案内", "ﾀﾞｳﾝﾛｰﾄﾞ"),
        page("ko", "안내", Normalizer.normalize("설치", Normalizer.Form.NFD)),
        page("de", "Anleitung", "Die Häuser und der Garten sind nicht das Ziel."),
        page("fr", "Aide", "Les journaux sont dans une archive pour un an."),
        page("soft", "Parts", "The fly\u00adwheel turns."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          gcc -static => p1
          -Xss4m => p1
          ERROR: relation "users" does not exist => p3
          relation "users" does not exist => p3
          relation "my old pets" does not exist => p3
          3.1.4 => p5#v314
          "3.1.4" => p5#v314
          v4.3.1 => p5#431
          for loop => p6
          how does a FOR count => p6
          load shedding => billing/load-shedding
          billing => billing/load-shedding
          folder => p8
          time zone => p8
          приложений => ru
          новая => ru
          собриает => ru
          ΡΥΘΜΙΣΗ => el
          تحميل => ar
          ملف => ar
          ダウンロード => ja
          설치 => ko
          Haus => de
          journal => fr
          flywheel => soft
          """)
  void findsThePage(String query, String place) {
    assertThat(paths(search(query))).first().isEqualTo(place);
  }

  @Test
  void aHyphenStillExcludesAWordThatIsNoFlagAndQuotesForceIt() {
    assertThat(paths(search("group -legacy"))).isEmpty();
    assertThat(paths(search("gcc -\"static\""))).isEmpty();
  }

  @Test
  void aPlusKeepsAQuotedNameRequired() {
    assertThat(paths(search("relation +\"users\" does not exist"))).containsExactly("p4");
  }

  @Test
  void theWordsOfTheSitesOwnAddressMatchNoPage() {
    assertThat(paths(search("docs"))).isEmpty();
  }

  @Test
  void oneTypoAmongKnownWordsIsRespelledButTwoUnknownWordsAreNot() {
    assertThat(search("missing relatoin").correctedQuery()).isEqualTo("missing relation");
    assertThat(search("missing relatoin kubernetes").correctedQuery()).isNull();
  }
}
