package dev.blz.activities.files.tree;

/** What happened to one file or folder that did not simply become a page. */
public record Note(String url, String message) {}
