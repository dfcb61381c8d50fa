/** The crawl, sync and embed workflows, and the steps that they share. */
@NullMarked
package dev.blz.workflows.job;

import org.jspecify.annotations.NullMarked;
