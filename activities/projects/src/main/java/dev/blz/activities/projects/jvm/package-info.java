/** The projects of Maven and Gradle. */
@NullMarked
package dev.blz.activities.projects.jvm;

import org.jspecify.annotations.NullMarked;
