package dev.blz.library.store;

import dev.blz.library.assembly.Layout;
import java.time.Instant;
import java.util.List;

/**
 * What is known of a revision without reading its list of pages.
 *
 * @param header the name and summary at the top of an assembled file
 * @param growing whether it is that of a first crawl, with pages in the order of their arrival
 * @param listBytes how much of its list file is committed; a killed writer may have left more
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
    String checksum) {}
