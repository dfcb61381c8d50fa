package dev.blz.activities.projects.scan;

import dev.blz.library.source.Origin;
import java.nio.file.Path;

/**
 * A package that a folder of the project depends on, before its version is known.
 *
 * @param name by which the project refers to it
 */
public record Requirement(Origin.Kind kind, String name, DependencyUse use, Path folder) {}
