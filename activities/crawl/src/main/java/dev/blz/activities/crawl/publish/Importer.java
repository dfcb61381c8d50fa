package dev.blz.activities.crawl.publish;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.llms.LlmsFullTxt;
import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.sync.StoredPage;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.sources.OriginReader;
import dev.blz.library.assembly.Layout;
import dev.blz.library.jobs.PageError;
import dev.blz.library.jobs.SkippedUrl;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.Source;
import dev.blz.library.write.LibraryWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Stores the pages of a job whose origin is read whole: an {@code llms-full.txt}, or files. */
public final class Importer {
  private final Job job;
  private final LibraryWriter writer;
  private final List<StoredPage> pages = new ArrayList<>();

  private Importer(Job job, LibraryWriter writer) {
    this.job = job;
    this.writer = writer;
  }

  /** Leaves the list of pages in the job's work folder, for the {@link Assembler}. */
  public static void importAll(Job job, LibraryWriter writer) {
    Importer importer = new Importer(job, writer);
    JobPages.fileOf(job)
        .save(job.survey().find().map(importer::readFullText).orElseGet(importer::readFiles));
  }

  private void store(Page page) {
    PageId id = job.isCheck() ? page.id() : writer.store(job.alias(), page);
    pages.add(new StoredPage(page.url(), id));
  }

  private JobPages readFullText(Survey survey) {
    Survey.FullTextFile text = requireNonNull(survey.fullText());
    if (text.unchanged()) {
      return currentPages();
    }
    LlmsFullTxt.split(
        job.workFolder().resolve(text.file()), text.url(), survey.index(), this::store);
    return JobPages.of(pages, Layout.VERBATIM);
  }

  private JobPages readFiles() {
    boolean mayBeUnchanged = job.isSync() && job.spec().sync() != SyncMode.FULL;
    String knownCommit = mayBeUnchanged ? writer.library().get(job.alias()).facts().commit() : null;
    OriginReader reader = new OriginReader(job.settings());
    OriginReader.Result read =
        reader.read(job.spec().recipe(), job.workFolder(), knownCommit, this::store).orElse(null);
    if (read == null) {
      return currentPages();
    }
    List<PageError> errors =
        read.unreadable().stream()
            .map(note -> new PageError(note.url(), note.message(), 1))
            .toList();
    if (job.isSync()) {
      keepLastGoodCopies(errors);
    }
    List<String> warnings = new ArrayList<>();
    read.warnings().forEach(note -> warnings.add(note.url() + ": " + note.message()));
    if (read.docsUrl() != null && !job.isSync()) {
      warnings.add(
          "The package's own documentation is at %s; add it with `blz crawl %s --alias %s-docs`."
              .formatted(read.docsUrl(), read.docsUrl(), job.alias()));
    }
    return new JobPages(
        pages,
        read.verbatim() ? Layout.VERBATIM : Layout.ASSEMBLED,
        Map.of(),
        errors,
        read.skipped().stream().map(note -> new SkippedUrl(note.url(), note.message())).toList(),
        warnings,
        new JobPages.Description(read.name(), read.summary(), read.version(), read.commit()));
  }

  /** A file or folder that exists but cannot be read is no proof that its pages are gone. */
  private void keepLastGoodCopies(List<PageError> unreadable) {
    List<String> prefixes =
        unreadable.stream().map(error -> error.url().replaceFirst("/?$", "/")).distinct().toList();
    List<PageRef> before = job.baseline().get().pages();
    for (int i = 0; i < before.size(); i++) {
      String url = before.get(i).url() + "/";
      if (prefixes.stream().anyMatch(url::startsWith)) {
        String predecessor = i == 0 ? "" : before.get(i - 1).url();
        int position = pages.stream().map(StoredPage::url).toList().lastIndexOf(predecessor) + 1;
        pages.add(position, StoredPage.of(before.get(i)));
      }
    }
  }

  private JobPages currentPages() {
    Source source = writer.library().get(job.alias());
    return JobPages.of(
        source.pageRefs().stream().map(StoredPage::of).toList(), source.content().info().layout());
  }
}
