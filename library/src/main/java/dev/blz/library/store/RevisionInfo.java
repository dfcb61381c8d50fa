package dev.blz.library.store;

import dev.blz.library.assembly.Layout;
import java.time.Instant;
import java.util.List;

/**
 * The summary of a revision that {@code source.json} holds.
 *
 * @param header the name and summary at the top of an assembled file
 * @param growing whether a first crawl appends pages to it in the order in which they arrive
 * @param listBytes the committed length of its {@link PageList} file; a killed writer may have left
 *     more
 * @param checksum the SHA-256 of its {@code llms-full.txt}, in base64
 */
public record RevisionInfo(
    int number,
    Instant createdAt,
    Layout layout,
    List<String> header,
    boolean growing,
    int pages,
    int lines,
    int headings,
    long sizeBytes,
    long listBytes,
    String checksum) {
  public RevisionInfo withNumber(int other) {
    return new RevisionInfo(
        other, createdAt, layout, header, growing, pages, lines, headings, sizeBytes, listBytes,
        checksum);
  }
}
