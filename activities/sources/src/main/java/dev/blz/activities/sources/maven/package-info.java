/** Maven artifacts, from the local repository, from Gradle's cache or through the user's mvn. */
@NullMarked
package dev.blz.activities.sources.maven;

import org.jspecify.annotations.NullMarked;
