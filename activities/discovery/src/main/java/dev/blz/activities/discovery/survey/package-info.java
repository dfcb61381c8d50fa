/**
 * Surveys a site before it is crawled: finds the scope, the llms files and the sitemaps, and
 * chooses the strategy.
 */
@NullMarked
package dev.blz.activities.discovery.survey;

import org.jspecify.annotations.NullMarked;
