/** What the packages of every ecosystem have in common: their files, their guides and their API. */
@NullMarked
package dev.blz.activities.sources.packages;

import org.jspecify.annotations.NullMarked;
