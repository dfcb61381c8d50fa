/** Groups URLs by kind, such as docs, blog or other versions, so that a kind can be left out. */
@NullMarked
package dev.blz.activities.discovery.classify;

import org.jspecify.annotations.NullMarked;
