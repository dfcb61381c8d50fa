package dev.blz.activities.projects.jvm;

import dev.blz.activities.sources.maven.Coordinates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;

/** The BOMs that a Gradle build applies. Each is read only when a version is missing. */
final class GradlePlatforms {
  private final List<Coordinates> boms;
  private final EffectivePoms poms;
  private final Map<Coordinates, Map<String, Dependency>> managed = new HashMap<>();

  GradlePlatforms(Stream<GradleScript.Declaration> declarations, EffectivePoms poms) {
    this.poms = poms;
    boms =
        declarations
            .filter(GradleScript.Declaration::isPlatform)
            .map(platform -> Coordinates.of(platform.name(), platform.version()))
            .filter(Coordinates::isExact)
            .distinct()
            .toList();
  }

  Optional<String> versionOf(String name) {
    return boms.stream()
        .map(
            bom ->
                managed.computeIfAbsent(bom, unused -> MavenGraph.managedBy(poms.ofArtifact(bom))))
        .flatMap(versions -> Stream.ofNullable(versions.get(name)))
        .map(Dependency::getVersion)
        .findFirst();
  }
}
