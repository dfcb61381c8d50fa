/** The reports of jobs, kept in the library so that they can be read without a worker. */
@NullMarked
package dev.blz.library.jobs;

import org.jspecify.annotations.NullMarked;
