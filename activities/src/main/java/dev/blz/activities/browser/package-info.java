/** Renders pages in the user's Chromium, which reaches the network only through blz. */
@NullMarked
package dev.blz.activities.browser;

import org.jspecify.annotations.NullMarked;
