/**
 * Recognises maintenance notices, login forms and bot walls that a site sends in place of pages.
 */
@NullMarked
package dev.blz.activities.crawl.notices;

import org.jspecify.annotations.NullMarked;
