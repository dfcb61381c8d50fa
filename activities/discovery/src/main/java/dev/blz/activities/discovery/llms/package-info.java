/** Finds and downloads the llms.txt and llms-full.txt of a scope. */
@NullMarked
package dev.blz.activities.discovery.llms;

import org.jspecify.annotations.NullMarked;
