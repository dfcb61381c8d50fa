/** The patterns of {@code --include} and {@code --exclude}. */
@NullMarked
package dev.blz.activities.web.glob;

import org.jspecify.annotations.NullMarked;
