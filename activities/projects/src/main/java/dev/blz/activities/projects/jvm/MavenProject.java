package dev.blz.activities.projects.jvm;

import dev.blz.activities.projects.scan.ChosenVersion;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.Ecosystem;
import dev.blz.activities.projects.scan.ManifestFiles;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.projects.scan.Requirement;
import dev.blz.activities.sources.maven.Coordinates;
import dev.blz.activities.sources.maven.MavenCache;
import dev.blz.activities.sources.maven.MavenClient;
import dev.blz.library.source.Origin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.artifact.versioning.ArtifactVersion;
import org.apache.maven.artifact.versioning.DefaultArtifactVersion;
import org.apache.maven.artifact.versioning.InvalidVersionSpecificationException;
import org.apache.maven.artifact.versioning.VersionRange;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;

/** Reads the effective POM of each module of a Maven build. */
public final class MavenProject implements Ecosystem {
  private static final String POM = "pom.xml";

  @Override
  public List<String> manifests() {
    return List.of(POM);
  }

  @Override
  public List<Path> members(Path root, ManifestFiles files) {
    List<Path> members = new ArrayList<>(List.of(root));
    for (int at = 0; at < members.size(); at++) {
      Path folder = members.get(at);
      files.watch(folder.resolve(POM));
      MavenClient.readPom(folder.resolve(POM)).stream()
          .flatMap(
              pom ->
                  Stream.concat(
                      pom.getModules().stream(),
                      pom.getProfiles().stream().flatMap(profile -> profile.getModules().stream())))
          .map(module -> folder.resolve(module.replaceFirst("/?pom\\.xml$", "")).normalize())
          .filter(module -> Files.exists(module.resolve(POM)) && !members.contains(module))
          .forEach(members::add);
    }
    return members;
  }

  @Override
  public void read(Path root, List<Path> members, ProjectScan scan) {
    Map<String, Path> own = new HashMap<>();
    for (Path member : members) {
      MavenClient.readPom(member.resolve(POM))
          .ifPresent(
              pom -> {
                String group =
                    pom.getGroupId() == null && pom.getParent() != null
                        ? pom.getParent().getGroupId()
                        : pom.getGroupId();
                own.put(group + ":" + pom.getArtifactId(), member.resolve(POM));
              });
    }
    try (EffectivePoms poms = new EffectivePoms(root, own, scan)) {
      MavenGraph graph = new MavenGraph(poms, scan);
      for (Path member : members) {
        Model pom = poms.ofFile(member.resolve(POM));
        for (Dependency dependency : pom.getDependencies()) {
          var use =
              "test".equals(dependency.getScope())
                  ? DependencyUse.DEVELOPMENT
                  : DependencyUse.DIRECT;
          Requirement requirement =
              new Requirement(Origin.Kind.MAVEN, MavenGraph.nameOf(dependency), use, member);
          if (own.containsKey(requirement.name())) {
            scan.skip(requirement, ProjectScan.WORKSPACE_MEMBER);
          } else if ("system".equals(dependency.getScope())) {
            scan.skip(requirement, ProjectScan.PATH_DEPENDENCY);
          } else {
            add(requirement, dependency.getVersion(), scan);
          }
        }
        for (Dependency dependency :
            scan.wantsTransitive() ? graph.transitiveOf(pom) : List.<Dependency>of()) {
          if (!own.containsKey(MavenGraph.nameOf(dependency))) {
            add(
                new Requirement(
                    Origin.Kind.MAVEN,
                    MavenGraph.nameOf(dependency),
                    DependencyUse.TRANSITIVE,
                    member),
                dependency.getVersion(),
                scan);
          }
        }
      }
    }
  }

  /**
   * For a range, the highest version in the local repository is the one that the last build used.
   */
  static void add(Requirement requirement, String version, ProjectScan scan) {
    Coordinates artifact = Coordinates.of(requirement.name(), version);
    if (artifact.isExact()) {
      scan.add(requirement, ChosenVersion.locked(requirement.name(), version));
      return;
    }
    try {
      String range = version.matches("RELEASE|LATEST") ? "[0,)" : version.replace(" ", "");
      List<ArtifactVersion> installed =
          new MavenCache(scan.settings())
              .versionsOf(artifact).stream()
                  .<ArtifactVersion>map(DefaultArtifactVersion::new)
                  .toList();
      ArtifactVersion best = VersionRange.createFromVersionSpec(range).matchVersion(installed);
      if (!range.matches("[\\[(].*")) {
        scan.skip(
            requirement, "its version, " + version + ", is not defined in the project's files");
      } else if (best != null) {
        scan.add(requirement, ChosenVersion.installed(requirement.name(), best.toString()));
      } else {
        scan.add(requirement, ChosenVersion.newest(requirement.name(), range, version));
      }
    } catch (InvalidVersionSpecificationException e) {
      scan.skip(requirement, "its version, " + version + ", is no valid range");
    }
  }
}
