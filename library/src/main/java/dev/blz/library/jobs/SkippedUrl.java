package dev.blz.library.jobs;

/** A URL that a job met and left out. */
public record SkippedUrl(String url, String reason) {}
