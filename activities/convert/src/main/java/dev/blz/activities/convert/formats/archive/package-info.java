/** Opens zip, tar and gzip files within a limit on their unpacked size. */
@NullMarked
package dev.blz.activities.convert.formats.archive;

import org.jspecify.annotations.NullMarked;
