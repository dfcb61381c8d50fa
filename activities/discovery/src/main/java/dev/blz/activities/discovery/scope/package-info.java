/** What a URL is to a crawl: which page it names, and which part of the site it belongs to. */
@NullMarked
package dev.blz.activities.discovery.scope;

import org.jspecify.annotations.NullMarked;
