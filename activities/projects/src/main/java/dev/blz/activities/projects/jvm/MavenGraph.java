package dev.blz.activities.projects.jvm;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.sources.maven.Coordinates;
import dev.blz.library.error.BlzException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Exclusion;
import org.apache.maven.model.Model;

/**
 * Finds the dependencies of dependencies by Maven's rules: management first, then the nearest wins.
 */
final class MavenGraph {
  private final EffectivePoms poms;
  private final ProjectScan scan;
  private final Map<Coordinates, List<Dependency>> known = new HashMap<>();

  private record Node(Dependency dependency, List<Exclusion> exclusions) {}

  MavenGraph(EffectivePoms poms, ProjectScan scan) {
    this.poms = poms;
    this.scan = scan;
  }

  static String nameOf(Dependency dependency) {
    return dependency.getGroupId() + ":" + dependency.getArtifactId();
  }

  static Map<String, Dependency> managedBy(Model pom) {
    Map<String, Dependency> managed = new HashMap<>();
    if (pom.getDependencyManagement() != null) {
      pom.getDependencyManagement()
          .getDependencies()
          .forEach(each -> managed.putIfAbsent(nameOf(each), each));
    }
    return managed;
  }

  List<Dependency> transitiveOf(Model project) {
    Map<String, Dependency> managed = managedBy(project);
    Set<String> seen =
        project.getDependencies().stream()
            .map(MavenGraph::nameOf)
            .collect(Collectors.toCollection(HashSet::new));
    Deque<Node> queue = new ArrayDeque<>();
    project.getDependencies().stream()
        .filter(each -> scan.wantsDevelopment() || !"test".equals(each.getScope()))
        .forEach(each -> queue.add(new Node(each, each.getExclusions())));
    List<Dependency> found = new ArrayList<>();
    for (Node node = queue.poll(); node != null; node = queue.poll()) {
      for (Dependency child : dependenciesOf(node.dependency())) {
        if (node.exclusions().stream().noneMatch(exclusion -> excludes(exclusion, child))
            && seen.add(nameOf(child))) {
          Dependency rule = managed.getOrDefault(nameOf(child), child);
          Dependency used = rule.getVersion() == null ? child : rule;
          found.add(used);
          queue.add(
              new Node(
                  used,
                  Stream.of(node.exclusions(), child.getExclusions(), rule.getExclusions())
                      .flatMap(List::stream)
                      .toList()));
        }
      }
    }
    return found;
  }

  private List<Dependency> dependenciesOf(Dependency parent) {
    return known.computeIfAbsent(
        Coordinates.of(nameOf(parent), parent.getVersion()),
        artifact -> {
          try {
            return poms.ofArtifact(artifact).getDependencies().stream()
                .filter(
                    each ->
                        !each.isOptional()
                            && requireNonNullElse(each.getScope(), "compile")
                                .matches("compile|runtime"))
                .toList();
          } catch (BlzException e) {
            scan.note("The dependencies of " + artifact + " are unknown. " + e.getMessage());
            return List.of();
          }
        });
  }

  private static boolean excludes(Exclusion exclusion, Dependency dependency) {
    return ("*".equals(exclusion.getGroupId())
            || dependency.getGroupId().equals(exclusion.getGroupId()))
        && ("*".equals(exclusion.getArtifactId())
            || dependency.getArtifactId().equals(exclusion.getArtifactId()));
  }
}
