package dev.blz.library.store;

import dev.blz.library.page.PageId;

/** A page as a revision lists it, with the counts of its lines and headings there. */
public record PageRef(PageId id, String url, String title, int lines, int headings) {}
