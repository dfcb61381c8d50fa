/**
 * Reads Word, Excel and PowerPoint files with Apache POI, and OpenDocument and EPUB files with
 * jsoup.
 */
@NullMarked
package dev.blz.activities.convert.formats.office;

import org.jspecify.annotations.NullMarked;
