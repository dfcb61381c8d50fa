package dev.blz.activities.discovery.survey;

import dev.blz.library.source.Recipe;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A site to look over.
 *
 * @param scratch a folder of the job's own, for an {@code llms-full.txt}
 * @param previous in a sync, the survey that the source was last made from
 * @param map lists a site's URLs through a service; asked only when the site shows none itself
 */
public record SurveyRequest(
    Recipe recipe,
    Path scratch,
    @Nullable Survey previous,
    Instant now,
    @Nullable Function<String, List<String>> map) {}
