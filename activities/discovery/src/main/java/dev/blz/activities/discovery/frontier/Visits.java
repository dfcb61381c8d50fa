package dev.blz.activities.discovery.frontier;

import dev.blz.activities.web.Link;
import java.util.List;
import java.util.Optional;

/** What a job has visited so far, by the URL that the frontier handed out. */
public interface Visits {
  /**
   * The visit of a URL, or of another spelling with its {@code UrlKey}. A visit that found the page
   * gone should answer for its own spelling only, since {@code /a/} may exist where {@code /a} does
   * not.
   */
  Optional<Visit> find(String url);

  /** The links of a visited page. They are read from disk, so ask once. */
  List<Link> links(String url);
}
