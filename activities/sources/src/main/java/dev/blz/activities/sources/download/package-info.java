/** What every kind of download shares: running the user's tool, unpacking, and the settings. */
@NullMarked
package dev.blz.activities.sources.download;

import org.jspecify.annotations.NullMarked;
