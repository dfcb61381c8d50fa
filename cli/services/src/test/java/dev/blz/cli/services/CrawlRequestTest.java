package dev.blz.cli.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.testkit.TestSettings;
import org.junit.jupiter.api.Test;

class CrawlRequestTest {
  private static final Origin SITE = Origin.of(Origin.Kind.SITE, "https://docs.acme.test/guide/");

  private final CrawlRequest request = new CrawlRequest();

  private JobSpec spec(String... variables) {
    return request.toSpec(SITE, TestSettings.settings(variables));
  }

  @Test
  void anEmptyRequestHasTheDefaultsAndNeitherApprovalNorTrust() {
    assertThat(spec().alias()).isEqualTo("acme");
    assertThat(spec().recipe()).isEqualTo(Recipe.of(SITE));
    assertThat(spec().consent()).isEqualTo(Preapproval.NONE);
    assertThat(spec().access().trustTypedHost()).isFalse();
  }

  @Test
  void approvalExpandsASparseIndexUnlessTheRequestSaysNot() {
    request.approved = true;
    assertThat(spec().recipe().selection().expand()).isTrue();
    request.expand = false;
    assertThat(spec().recipe().selection().expand()).isFalse();
  }

  @Test
  void theExtractorComesFromTheSettingsUnlessTheRequestNamesOne() {
    assertThat(spec("BLZ_EXTRACTOR=native").recipe().scraping().extractor())
        .isEqualTo(ExtractorChoice.NATIVE);
    request.extractor = ExtractorChoice.AUTO;
    assertThat(spec("BLZ_EXTRACTOR=native").recipe().scraping().extractor())
        .isEqualTo(ExtractorChoice.AUTO);
  }

  @Test
  void aBadNumberOrAliasIsRefused() {
    request.alias = "all";
    assertThatThrownBy(this::spec).hasMessage("'all' cannot be an alias.");
    request.limit = 0;
    assertThatThrownBy(this::spec).hasMessage("0 is not valid for --limit.");
  }
}
