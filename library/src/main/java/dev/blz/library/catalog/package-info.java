/**
 * What the library holds and how fresh it is: the answers of {@code list}, {@code info} and {@code
 * check}.
 */
@NullMarked
package dev.blz.library.catalog;

import org.jspecify.annotations.NullMarked;
