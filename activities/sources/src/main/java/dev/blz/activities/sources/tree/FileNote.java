package dev.blz.activities.sources.tree;

/** What happened to one file or folder that did not simply become a page. */
public record FileNote(String url, String message) {}
