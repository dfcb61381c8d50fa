package dev.blz.activities.discovery.survey;

import dev.blz.library.source.Recipe;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A site to survey.
 *
 * @param scratch the job's own folder, into which llms files are downloaded
 * @param previous in a sync, the survey that the source was last made from
 * @param map lists a site's URLs through Firecrawl; it is called only if the site reveals none
 */
public record SurveyRequest(
    Recipe recipe,
    Path scratch,
    @Nullable Survey previous,
    Instant now,
    @Nullable Function<String, List<String>> map) {}
