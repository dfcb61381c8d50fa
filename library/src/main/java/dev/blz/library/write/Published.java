package dev.blz.library.write;

/**
 * What a publish did.
 *
 * @param revision now current; 0 for a source that is only an index
 * @param changed whether the text or the index entries differ from before
 */
public record Published(int revision, boolean changed, int pagesIndexed) {}
