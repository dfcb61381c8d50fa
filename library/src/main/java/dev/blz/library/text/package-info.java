/** Small operations on untrusted text that every module needs. */
@NullMarked
package dev.blz.library.text;

import org.jspecify.annotations.NullMarked;
