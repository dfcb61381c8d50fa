package dev.blz.activities.sources.tree;

import org.jspecify.annotations.Nullable;

/**
 * An origin as it is now, on the local disk.
 *
 * @param commit changes whenever the files do
 * @param docsUrl the site that a package names as its documentation
 */
public record OriginSnapshot(
    String name,
    @Nullable String summary,
    @Nullable String version,
    String commit,
    @Nullable String docsUrl,
    FileListing listing) {}
