/** The native extractor, which fetches pages over plain HTTP and runs no scripts. */
@NullMarked
package dev.blz.activities.extract.http;

import org.jspecify.annotations.NullMarked;
