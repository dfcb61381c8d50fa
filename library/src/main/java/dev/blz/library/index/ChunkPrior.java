package dev.blz.library.index;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/**
 * How likely each chunk is to be an answer, whatever the question: about 1, and a factor of its
 * score.
 */
final class ChunkPrior {
  private static final float TABLE_OF_CONTENTS = 0.6f;
  private static final float CHANGELOG = 0.7f;
  private static final float POPULARITY = 0.03f;
  private static final List<String> CHANGELOG_MARKS =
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

  /**
   * Lowers changelogs and lists of links, and raises the pages that many others link to.
   *
   * @param keys of the pages
   */
  static float[] of(ChunkIndex index, List<String> keys, int[] linkedWords) throws IOException {
    float[] ofPage = popularity(index);
    for (int page = 0; page < ofPage.length; page++) {
      ofPage[page] *= isChangelog(keys.get(page).toLowerCase(Locale.ROOT)) ? CHANGELOG : 1;
    }
    int[] prose = index.lengths(IndexField.PROSE);
    int[] code = index.lengths(IndexField.CODE);
    float[] standing = new float[index.chunks()];
    for (int chunk = 0; chunk < standing.length; chunk++) {
      float linked = Math.min(1, linkedWords[chunk] / (1f + prose[chunk] + code[chunk]));
      int owner = index.ownerOf(chunk);
      standing[chunk] =
          (owner < ofPage.length ? ofPage[owner] : 1) * (1 - TABLE_OF_CONTENTS * linked * linked);
    }
    return standing;
  }

  /**
   * Measured against the source's own mean, so that a small source is not outranked for its size.
   */
  private static float[] popularity(ChunkIndex index) throws IOException {
    float[] links = new float[index.pages()];
    index
        .postings()
        .links(IndexSchema.ANY_LINK, (page, chunk, count) -> links[page] += (float) count);
    double sum = 0;
    for (int page = 0; page < links.length; page++) {
      links[page] = (float) Math.log(1 + links[page]);
      sum += links[page];
    }
    for (int page = 0; page < links.length; page++) {
      links[page] = 1 + POPULARITY * (links[page] - (float) (sum / links.length));
    }
    return links;
  }

  private static boolean isChangelog(String key) {
    for (String mark : CHANGELOG_MARKS) {
      if (key.contains(mark)) {
        return true;
      }
    }
    return key.endsWith("/changes") || key.endsWith("/releases");
  }
}
