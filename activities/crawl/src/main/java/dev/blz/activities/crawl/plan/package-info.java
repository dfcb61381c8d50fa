/** Surveys a job's origin and makes the plan that the user approves. */
@NullMarked
package dev.blz.activities.crawl.plan;

import org.jspecify.annotations.NullMarked;
