package dev.blz.library.jobs;

/** A page that could not be had. */
public record PageError(String url, String error, int attempts) {}
