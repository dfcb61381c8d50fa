package dev.blz.activities.sources.listing;

/** A message about one file or folder: why it was skipped, why it failed, or a warning. */
public record FileNote(String url, String message) {}
