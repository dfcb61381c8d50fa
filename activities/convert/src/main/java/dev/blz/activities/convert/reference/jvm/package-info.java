/** The API of a sources jar, from its Java and Kotlin files. */
@NullMarked
package dev.blz.activities.convert.reference.jvm;

import org.jspecify.annotations.NullMarked;
