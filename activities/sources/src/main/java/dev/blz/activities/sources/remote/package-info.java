/**
 * Brings repositories and packages to a scratch folder, through the user's own git, npm and pip.
 */
@NullMarked
package dev.blz.activities.sources.remote;

import org.jspecify.annotations.NullMarked;
