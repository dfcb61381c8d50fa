/** Renders pages in the user's Chromium, which reaches the network only through blz. */
@NullMarked
package dev.blz.activities.extract.browser;

import org.jspecify.annotations.NullMarked;
