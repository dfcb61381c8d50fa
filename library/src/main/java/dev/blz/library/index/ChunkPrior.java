package dev.blz.library.index;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The query-independent factor of each chunk's score, which is near 1. */
public final class ChunkPrior {
  /** The folder of a package's pages about another version of its API, which it also ships. */
  public static final String OTHER_VERSION_FOLDER = "api-of-other-version";

  private static final float OTHER_VERSION_FACTOR = 0.5f;
  private static final float LINK_LIST_PENALTY = 0.6f;
  private static final float CHANGELOG_FACTOR = 0.7f;
  private static final float INLINK_WEIGHT = 0.03f;
  private static final List<String> CHANGELOG_PATHS =
      List.of(
          "changelog",
          "change-log",
          "release-notes",
          "releasenotes",
          "release_notes",
          "whatsnew",
          "whats-new",
          "/release-",
          "/releases/");

  private ChunkPrior() {}

  /** Demotes changelogs and lists of links, and boosts pages with many inbound links. */
  static float[] of(ChunkIndex index, List<String> keys, int[] linkedWords) throws IOException {
    float[] pagePriors = popularity(index);
    for (int page = 0; page < pagePriors.length; page++) {
      pagePriors[page] *= isChangelog(keys.get(page)) ? CHANGELOG_FACTOR : 1;
      pagePriors[page] *= keys.get(page).contains(OTHER_VERSION_FOLDER) ? OTHER_VERSION_FACTOR : 1;
    }
    int[] prose = index.lengths(IndexField.PROSE);
    int[] code = index.lengths(IndexField.CODE);
    float[] priors = new float[index.chunks()];
    for (int chunk = 0; chunk < priors.length; chunk++) {
      float linkDensity = Math.min(1, linkedWords[chunk] / (1f + prose[chunk] + code[chunk]));
      int parent = index.parentOf(chunk);
      priors[chunk] =
          (parent < pagePriors.length ? pagePriors[parent] : 1)
              * (1 - LINK_LIST_PENALTY * linkDensity * linkDensity);
    }
    return priors;
  }

  /** Compares inbound links with the source's own mean, so that small sources lose nothing. */
  private static float[] popularity(ChunkIndex index) throws IOException {
    float[] links = new float[index.pages()];
    Postings postings = index.postings();
    postings.links(IndexSchema.ANY_LINK, (page, chunk, count) -> links[page] += (float) count);
    double sum = 0;
    for (int page = 0; page < links.length; page++) {
      links[page] = (float) Math.log(1 + links[page]);
      sum += links[page];
    }
    for (int page = 0; page < links.length; page++) {
      links[page] = 1 + INLINK_WEIGHT * (links[page] - (float) (sum / links.length));
    }
    return links;
  }

  public static boolean isChangelog(String pageKey) {
    String key = pageKey.toLowerCase(Locale.ROOT);
    for (String path : CHANGELOG_PATHS) {
      if (key.contains(path)) {
        return true;
      }
    }
    return key.endsWith("/changes") || key.endsWith("/news") || key.endsWith("/releases");
  }
}
