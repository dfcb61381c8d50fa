package dev.blz.activities.convert.document;

import dev.blz.activities.web.Link;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.PageMetadata;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file as Markdown.
 *
 * @param title null if the file has none
 * @param links absolute, in document order
 * @param warnings what was truncated or could not be understood
 */
public record Document(
    @Nullable String title,
    String markdown,
    List<Anchor> anchors,
    PageMetadata metadata,
    List<Link> links,
    List<String> warnings) {}
