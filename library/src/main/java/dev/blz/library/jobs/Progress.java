package dev.blz.library.jobs;

/** A job's page counts. {@code pagesDiscovered} counts only the pages that it intends to visit. */
public record Progress(
    int pagesDiscovered,
    int pagesCrawled,
    int pagesIndexed,
    int pagesFailed,
    int pagesSkipped,
    int percentComplete) {
  public static final Progress NONE = new Progress(0, 0, 0, 0, 0, 0);

  /** The progress of a job that expects that many good pages. It stays under 100 percent. */
  public static Progress running(int expected, int crawled, int indexed, int failed, int skipped) {
    int discovered = Math.max(expected, crawled) + failed;
    int percent = discovered == 0 ? 0 : Math.min(99, 100 * (crawled + failed) / discovered);
    return new Progress(discovered, crawled, indexed, failed, skipped, percent);
  }

  /** The progress of a job that has published {@code pages} and has none left. */
  static Progress done(int pages, int failed, int skipped) {
    return new Progress(pages + failed, pages, pages, failed, skipped, 100);
  }

  public int remaining() {
    return Math.max(0, pagesDiscovered - pagesCrawled - pagesFailed);
  }
}
