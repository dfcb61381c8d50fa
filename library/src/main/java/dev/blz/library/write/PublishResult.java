package dev.blz.library.write;

/**
 * The result of publishing a source.
 *
 * @param revision the current revision; 0 for a source that has only an {@code llms.txt}
 * @param changed whether the text or the index entries differ from before
 */
public record PublishResult(int revision, boolean changed, int pagesIndexed) {}
