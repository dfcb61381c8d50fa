package dev.blz.activities.projects.scan;

/** Why a project has a dependency, from the most to the least direct. */
public enum DependencyUse {
  DIRECT,
  DEVELOPMENT,
  TRANSITIVE
}
