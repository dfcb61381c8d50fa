/** Connects coding agents to blz by editing their own files, and undoes that. */
@NullMarked
package dev.blz.cli.services.setup;

import org.jspecify.annotations.NullMarked;
