/** What every markup needs to pull in another file: finding it, cutting it, and the limits. */
@NullMarked
package dev.blz.activities.convert.include;

import org.jspecify.annotations.NullMarked;
