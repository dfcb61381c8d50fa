package dev.blz.library.jobs;

/** A page that could not be fetched or read. */
public record PageError(String url, String error, int attempts) {}
