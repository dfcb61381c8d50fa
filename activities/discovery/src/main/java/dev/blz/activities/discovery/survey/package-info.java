/** Surveys a site before its crawl, and chooses the strategy from what the site offers. */
@NullMarked
package dev.blz.activities.discovery.survey;

import org.jspecify.annotations.NullMarked;
