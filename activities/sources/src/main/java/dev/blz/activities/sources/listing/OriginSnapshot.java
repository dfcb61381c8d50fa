package dev.blz.activities.sources.listing;

import dev.blz.activities.convert.include.ProjectFiles;
import org.jspecify.annotations.Nullable;

/**
 * The current state of an origin, as files on the local disk.
 *
 * @param commit changes whenever the files do
 * @param docsUrl the documentation site that a package names
 * @param project the files that a page may include
 */
public record OriginSnapshot(
    String name,
    @Nullable String summary,
    @Nullable String version,
    String commit,
    @Nullable String docsUrl,
    FileListing listing,
    ProjectFiles project) {}
