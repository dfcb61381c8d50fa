package dev.blz.library.jobs;

/** How far a job is. {@code pagesDiscovered} counts only the pages that it means to visit. */
public record Progress(
    int pagesDiscovered,
    int pagesCrawled,
    int pagesIndexed,
    int pagesFailed,
    int pagesSkipped,
    int percentComplete) {
  public static final Progress NONE = new Progress(0, 0, 0, 0, 0, 0);

  /** The progress of a job that has published {@code pages} and has none left. */
  public static Progress done(int pages, int failed, int skipped) {
    return new Progress(pages + failed, pages, pages, failed, skipped, 100);
  }

  public int remaining() {
    return Math.max(0, pagesDiscovered - pagesCrawled - pagesFailed);
  }
}
