package dev.blz.library.jobs;

/** A URL that a job found and left out. */
public record SkippedUrl(String url, String reason) {}
