package dev.blz.activities.discovery.llms;

import dev.blz.library.source.Validators;
import java.nio.file.Path;

/**
 * An llms file that was found.
 *
 * @param url the final URL, after any redirects from {@code requestedUrl}
 * @param unchanged whether the stored full text is current, in which case {@code path} does not
 *     exist
 */
public record LlmsFile(
    String requestedUrl, String url, Path path, Validators validators, boolean unchanged) {}
