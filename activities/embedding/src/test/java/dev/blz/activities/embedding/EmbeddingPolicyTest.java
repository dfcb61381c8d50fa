package dev.blz.activities.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddingPolicyTest {
  private static final String LONG_TEXT = "A line.\n\n".repeat(4000);

  private EmbeddingFixture fixture;

  @BeforeEach
  void open(@TempDir Path folder) {
    fixture = new EmbeddingFixture(Home.under(folder));
  }

  @AfterEach
  void close() {
    fixture.close();
  }

  private EmbeddingPolicy policy(Map<String, String> variables) {
    return new EmbeddingPolicy(Settings.load(fixture.home, variables));
  }

  private Source source(String title, String text) {
    fixture.publish(List.of(EmbeddingFixture.page(title, text)));
    return fixture.library.get(EmbeddingFixture.ALIAS);
  }

  @ParameterizedTest
  @CsvSource({
    "off, '', false",
    "auto, '', false",
    "auto, http://service.test, false",
    "on, '', true"
  })
  void onlyOnDownloadsOrSendsAnythingUnasked(String mode, String service, boolean embeds) {
    EmbeddingPolicy policy = policy(Map.of("BLZ_SEMANTIC_MODE", mode, "BLZ_SEMANTIC_URL", service));

    assertThat(policy.embedsUnasked(source("Guide", "Short."))).isEqualTo(embeds);
  }

  @Test
  void offersVectorsWithTheirCostOnlyWhereTheyWouldHelp() {
    EmbeddingPolicy policy = policy(Map.of());

    assertThat(policy.offerFor(source("Guide", LONG_TEXT)).orElseThrow().downloadMegabytes())
        .isEqualTo(162);
    assertThat(policy.offerFor(source("Guide", "Short."))).isEmpty();
    assertThat(policy.offerFor(source("Руководство", LONG_TEXT))).isEmpty();
  }
}
