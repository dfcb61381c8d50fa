package dev.blz.activities.projects.jvm;

import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.projects.scan.ManifestFiles;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.sources.maven.Coordinates;
import dev.blz.activities.sources.maven.MavenClient;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.UncheckedIo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;
import org.apache.maven.model.Repository;
import org.apache.maven.model.building.DefaultModelBuilderFactory;
import org.apache.maven.model.building.DefaultModelBuildingRequest;
import org.apache.maven.model.building.FileModelSource;
import org.apache.maven.model.building.ModelBuilder;
import org.apache.maven.model.building.ModelBuildingException;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.model.building.ModelCache;
import org.apache.maven.model.building.ModelProblem;
import org.apache.maven.model.resolution.ModelResolver;
import org.jspecify.annotations.Nullable;

/**
 * Applies parents, properties, profiles and BOMs to a POM, with Maven's own model builder. That
 * loads no plugin or extension. A POM that is not on the disk is downloaded through mvn.
 */
final class EffectivePoms implements AutoCloseable {
  private static final Pattern USER_PROPERTY = Pattern.compile("-D([^=\\s]++)=(\\S++)");

  private final ModelBuilder builder = new DefaultModelBuilderFactory().newInstance();
  private final Map<List<String>, Object> cachedModels = new HashMap<>();
  private final Map<String, Path> ownPoms;
  private final Properties userProperties = new Properties();
  private final Path scratch = UncheckedIo.get(() -> Files.createTempDirectory("blz-poms"));
  private final MavenClient maven;

  /** {@code ownPoms} are the project's, by {@code GROUP:NAME}. */
  EffectivePoms(Path root, Map<String, Path> ownPoms, ProjectScan scan) {
    this.ownPoms = ownPoms;
    maven = new MavenClient(scan.settings(), scratch, Optional.of(root));
    USER_PROPERTY
        .matcher(scan.files().text(root.resolve(".mvn/maven.config")))
        .results()
        .forEach(property -> userProperties.setProperty(property.group(1), property.group(2)));
  }

  Model ofFile(Path pom) {
    return build(pom, new DefaultModelBuildingRequest().setPomFile(pom.toFile()));
  }

  Model ofArtifact(Coordinates artifact) {
    Path pom = locate(artifact);
    return build(
        pom, new DefaultModelBuildingRequest().setModelSource(new FileModelSource(pom.toFile())));
  }

  private Model build(Path pom, DefaultModelBuildingRequest request) {
    request
        .setModelResolver(new Resolver())
        .setSystemProperties(System.getProperties())
        .setUserProperties(userProperties)
        .setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL)
        .setModelCache(new Cache());
    try {
      return builder.build(request).getEffectiveModel();
    } catch (ModelBuildingException e) {
      throw ManifestFiles.unreadable(
          pom,
          e.getProblems().stream()
              .filter(problem -> problem.getSeverity() != ModelProblem.Severity.WARNING)
              .map(problem -> SafeText.line(problem.getMessage()))
              .findFirst()
              .orElse("it is no valid POM"));
    }
  }

  private Path locate(Coordinates artifact) {
    Path own = ownPoms.get(artifact.group() + ":" + artifact.name());
    return own != null ? own : UncheckedIo.get(() -> maven.pom(artifact));
  }

  @Override
  public void close() {
    AtomicFiles.deleteTree(scratch);
  }

  private final class Resolver implements ModelResolver {
    @Override
    public FileModelSource resolveModel(String group, String name, String version) {
      return new FileModelSource(locate(new Coordinates(group, name, version)).toFile());
    }

    @Override
    public FileModelSource resolveModel(Parent parent) {
      return resolveModel(parent.getGroupId(), parent.getArtifactId(), parent.getVersion());
    }

    @Override
    public FileModelSource resolveModel(Dependency imported) {
      return resolveModel(imported.getGroupId(), imported.getArtifactId(), imported.getVersion());
    }

    /** mvn chooses the repositories. */
    @Override
    public void addRepository(Repository repository) {}

    @Override
    public void addRepository(Repository repository, boolean replace) {}

    @Override
    public ModelResolver newCopy() {
      return this;
    }
  }

  /** Keeps each parent and BOM from being read again for every module. */
  private final class Cache implements ModelCache {
    @Override
    public void put(String group, String name, String version, String tag, Object model) {
      cachedModels.put(Arrays.asList(group, name, version, tag), model);
    }

    @Override
    public @Nullable Object get(String group, String name, String version, String tag) {
      return cachedModels.get(Arrays.asList(group, name, version, tag));
    }
  }
}
