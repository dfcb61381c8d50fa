/** Looks a site over before it is crawled: what it offers, and which part of it is meant. */
@NullMarked
package dev.blz.activities.discovery.survey;

import org.jspecify.annotations.NullMarked;
