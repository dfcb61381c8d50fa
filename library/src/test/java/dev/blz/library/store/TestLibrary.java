package dev.blz.library.store;

import dev.blz.library.assembly.Layout;
import dev.blz.library.assembly.LineRange;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import dev.blz.library.settings.Home;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.source.Strategy;
import dev.blz.library.write.LibraryWriter;
import dev.blz.library.write.Publication;
import dev.blz.library.write.PublishResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A library in a test's own folder, with shortcuts for filling it. */
public final class TestLibrary implements AutoCloseable {
  public static final String SITE = "https://acme.test/docs/";

  public final Home home;
  public final Library library;
  public final LibraryWriter writer;

  public TestLibrary(Path folder) {
    home = Home.under(folder);
    library = Library.open(home);
    writer = LibraryWriter.lock(library);
  }

  public static SourceFacts facts(String alias) {
    return SourceFacts.of(
        alias, Recipe.of(Origin.of(Origin.Kind.SITE, SITE)), Strategy.DISCOVER, "Acme");
  }

  public static Page page(String path, String title, String markdown) {
    return Page.of(SITE + path, title, markdown);
  }

  public List<PageId> store(String alias, List<Page> pages) {
    return pages.stream().map(page -> writer.store(alias, page)).toList();
  }

  public PublishResult publish(String alias, Page... pages) {
    return publish(alias, null, Layout.ASSEMBLED, List.of(pages));
  }

  public PublishResult publish(String alias, SiteIndex index, Layout layout, List<Page> pages) {
    return writer.publish(
        new Publication(facts(alias), index, layout, store(alias, pages), Map.of()));
  }

  public void grow(String alias, Page... pages) {
    writer.grow(facts(alias), null, store(alias, List.of(pages)));
  }

  public Verification verify(String alias) {
    return Verification.of(library, alias);
  }

  public List<String> lines(String alias) {
    Source source = library.get(alias);
    return source.content().lines(new LineRange(1, source.lines()));
  }

  @Override
  public void close() {
    writer.close();
    library.close();
  }
}
