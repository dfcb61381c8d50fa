package dev.blz.activities.crawl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.activities.crawl.notes.SourceNotes;
import dev.blz.activities.crawl.pack.PackControl.AddedSource;
import dev.blz.activities.crawl.pack.PackControl.PackRequest;
import dev.blz.activities.crawl.pack.PackImporter;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.assembly.Layout;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.jobs.SyncReport;
import dev.blz.library.pack.PackWriter;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.source.Strategy;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.write.Publication;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackImportTest extends CrawlFixture {
  @TempDir Path folder;

  private Origin pack(String... aliases) {
    Path file = folder.resolve("docs.blz");
    PackWriter.write(Stream.of(aliases).map(library::get).toList(), file);
    return Origin.of(Origin.Kind.PATH, file.toString());
  }

  private List<AddedSource> add(Origin pack, String alias, boolean replace) {
    return new PackImporter(writer)
        .add(new PackRequest(pack.location(), pack, alias, replace, 1 << 20));
  }

  private void publish(String alias, Recipe from, String text) {
    SourceFacts facts = SourceFacts.of(alias, from, Strategy.FILES, "Notes");
    PageId page = writer.store(alias, Page.of("https://acme.test/a", "A", text));
    writer.publish(new Publication(facts, null, Layout.ASSEMBLED, List.of(page), Map.of()));
  }

  @Test
  void aCopyHasTheSameRevisionAndSyncsFromAPrivateSiteOnlyOnceThatIsTrusted() {
    crawl();
    site.write(1, "Edited.");
    var unused = sync(SyncMode.INCREMENTAL);
    RevisionInfo original = library.get(ALIAS).content().info();
    Origin pack = pack(ALIAS);
    writer.remove(ALIAS);

    assertThat(add(pack, null, false))
        .extracting(AddedSource::revision)
        .containsExactly(original.number());
    assertThat(library.get(ALIAS).content().checksum()).isEqualTo(original.checksum());

    assertThatThrownBy(() -> sync(SyncMode.INCREMENTAL)).hasMessageContaining("may be private");
    assertThat(site.http.requests()).isEmpty();

    new SourceNotes(library, ALIAS).saveAccess(SiteAccess.to(site.home()));
    site.write(2, "Edited too.");
    site.delete(3);
    SyncReport.Changes changes = sync(SyncMode.INCREMENTAL).changes();
    assertThat(changes.modified()).contains(site.url(2)).doesNotContain(site.url(1));
    assertThat(changes.removed()).containsExactly(site.url(3));
  }

  @Test
  void aRevisionNumberThatMeantOtherTextIsNotUsedAgain() {
    publish("a", recipe, "Packed.");
    Origin pack = pack("a");
    publish("b", recipe, "Something else.");

    assertThat(add(pack, "b", true)).extracting(AddedSource::revision).containsExactly(2);
    assertThat(library.get("b").content(1).page(0).markdown()).isEqualTo("Something else.");
  }

  @Test
  void oneTakenAliasRefusesTheWholePackAndANameTakesOneSource() {
    publish("a", recipe, "First.");
    publish("b", recipe, "Second.");
    Origin pack = pack("a", "b");
    writer.remove("a");

    assertThatThrownBy(() -> add(pack, null, false)).hasMessageContaining("'b' is taken");
    assertThat(library.folder().resolve("sources/a")).doesNotExist();
    assertThatThrownBy(() -> add(pack, "c", false)).hasMessageContaining("holds a, b");
    assertThat(add(pack, "a", false)).extracting(AddedSource::alias).containsExactly("a");
  }

  @ParameterizedTest
  @CsvSource({"SITE, file:///etc", "GIT, /etc", "GIT, ext::sh", "GIT, https://git.acme.test/a.git"})
  void noOriginInAPackIsReadUnasked(Origin.Kind kind, String location) {
    publish("forged", Recipe.of(Origin.of(kind, location)), "Text.");

    var unused = add(pack("forged"), ALIAS, false);

    assertThatThrownBy(() -> sync(SyncMode.INCREMENTAL))
        .hasMessageContaining(location.startsWith("https") ? "may be private" : "cannot sync");
    assertThat(library.get(ALIAS).facts().recipe().origin().location())
        .matches(".*(docs\\.blz|a\\.git)");
  }

  @Test
  void aPackCannotChooseThePaidExtractorOrInheritHeaders() {
    crawl();
    new SourceNotes(library, ALIAS)
        .saveAccess(new SiteAccess(site.home(), List.of("Cookie: a=b"), true));
    Recipe paid =
        Recipe.of(Origin.of(Origin.Kind.SITE, "https://acme.test/"))
            .withExtractor(ExtractorChoice.FIRECRAWL);
    publish("other", paid, "Text.");

    var unused = add(pack("other"), ALIAS, true);

    assertThat(library.get(ALIAS).facts().recipe().scraping().extractor())
        .isEqualTo(ExtractorChoice.AUTO);
    assertThat(new SourceNotes(library, ALIAS).access())
        .contains(new SiteAccess("https://acme.test/", List.of(), false));
  }
}
