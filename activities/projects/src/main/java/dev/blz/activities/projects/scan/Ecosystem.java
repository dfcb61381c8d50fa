package dev.blz.activities.projects.scan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads the manifests and lock files of one language or build tool. */
public interface Ecosystem {
  /** The files, any of which makes a folder a project. */
  List<String> manifests();

  /** The project's own folder, and those of the members of its workspace. */
  List<Path> members(Path root, ManifestFiles files);

  void read(Path root, List<Path> members, ProjectScan scan);

  default boolean isProject(Path folder) {
    return manifests().stream().anyMatch(name -> Files.exists(folder.resolve(name)));
  }
}
