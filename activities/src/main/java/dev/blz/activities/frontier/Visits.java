package dev.blz.activities.frontier;

import dev.blz.activities.extract.Link;
import java.util.List;
import java.util.Optional;

/** What a job has visited so far, by the URL that the frontier handed out. */
public interface Visits {
  Optional<Visit> find(String url);

  /** The links of a visited page. They are read from disk, so ask once. */
  List<Link> links(String url);
}
