package dev.blz.activities.crawl.publish;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.llms.FullText;
import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.sync.StoredPage;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.sources.OriginReader;
import dev.blz.library.assembly.Layout;
import dev.blz.library.jobs.PageError;
import dev.blz.library.jobs.SkippedUrl;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.page.Page;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Stores the pages of an origin that is read whole: an {@code llms-full.txt}, or files. */
public final class Importer {
  private final Workshop workshop;

  public Importer(Workshop workshop) {
    this.workshop = workshop;
  }

  public void read(Job job) {
    List<StoredPage> pages = new ArrayList<>();
    Consumer<Page> store =
        page ->
            pages.add(
                new StoredPage(
                    page.url(),
                    job.order().sync() == SyncMode.CHECK
                        ? page.id()
                        : workshop.writer().store(job.alias(), page)));
    Optional<Survey> site = job.survey().find();
    JobPages.fileOf(job)
        .save(
            site.isPresent()
                ? readFullText(job, site.get(), store, pages)
                : readFiles(job, store, pages));
  }

  private JobPages readFullText(
      Job job, Survey site, Consumer<Page> store, List<StoredPage> stored) {
    Survey.FullTextFile text = requireNonNull(site.fullText());
    if (text.unchanged()) {
      return unchanged(job);
    }
    FullText.split(job.workFolder().resolve(text.file()), text.url(), site.index(), store);
    return JobPages.of(stored, Layout.VERBATIM);
  }

  private JobPages readFiles(Job job, Consumer<Page> store, List<StoredPage> stored) {
    JobSpec order = job.order();
    boolean mayBeUnchanged = order.sync() != null && order.sync() != SyncMode.FULL;
    String knownCommit =
        mayBeUnchanged ? workshop.library().get(job.alias()).facts().commit() : null;
    if (!(new OriginReader(job.settings())
            .read(order.recipe(), job.workFolder(), knownCommit, store)
        instanceof OriginReader.Read read)) {
      return unchanged(job);
    }
    List<PageError> errors =
        read.unreadable().stream()
            .map(note -> new PageError(note.url(), note.message(), 1))
            .toList();
    if (order.sync() != null) {
      keepLastGoodCopies(job, errors, stored);
    }
    List<String> warnings =
        new ArrayList<>(
            read.warnings().stream().map(note -> note.url() + ": " + note.message()).toList());
    if (read.docsUrl() != null && order.sync() == null) {
      warnings.add(
          "The package's own documentation is at %s; add it with `blz crawl %s --alias %s-docs`."
              .formatted(read.docsUrl(), read.docsUrl(), job.alias()));
    }
    return new JobPages(
        stored,
        read.verbatim() ? Layout.VERBATIM : Layout.ASSEMBLED,
        Map.of(),
        errors,
        read.skipped().stream().map(note -> new SkippedUrl(note.url(), note.message())).toList(),
        warnings,
        new JobPages.Description(read.name(), read.summary(), read.version(), read.commit()));
  }

  /** A file or folder that is there but cannot be read is no proof that its pages are gone. */
  private static void keepLastGoodCopies(
      Job job, List<PageError> unreadable, List<StoredPage> pages) {
    List<String> urls =
        unreadable.stream().map(error -> error.url().replaceFirst("/?$", "/")).distinct().toList();
    List<PageRef> before = job.takeover().get().pages();
    for (int i = 0; i < before.size(); i++) {
      String url = before.get(i).url() + "/";
      if (urls.stream().anyMatch(url::startsWith)) {
        String follows = i == 0 ? "" : before.get(i - 1).url();
        pages.add(
            pages.stream().map(StoredPage::url).toList().lastIndexOf(follows) + 1,
            StoredPage.of(before.get(i)));
      }
    }
  }

  private JobPages unchanged(Job job) {
    Source source = workshop.library().get(job.alias());
    return JobPages.of(
        source.pageRefs().stream().map(StoredPage::of).toList(), source.content().info().layout());
  }
}
