package dev.blz.activities.sources.maven;

import dev.blz.activities.sources.download.DownloadTool;
import dev.blz.activities.subprocess.Programs;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.settings.UserFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.model.Model;
import org.apache.maven.model.Repository;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/**
 * Has the user's mvn put files into the local repository. It runs on a POM that blz writes, so none
 * of a project's plugins or extensions are loaded. Only the project's repositories are taken over.
 */
public final class MavenClient {
  private static final String PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:";
  private static final Pattern ABSENT =
      Pattern.compile("Could not find artifact|was not found in|No versions available");

  private final Settings settings;
  private final Path scratch;
  private final MavenCache cache;
  private final List<Repository> repositories;

  public MavenClient(Settings settings, Path scratch, Optional<Path> project) {
    this.settings = settings;
    this.scratch = scratch;
    cache = new MavenCache(settings);
    repositories =
        project.flatMap(folder -> readPom(folder.resolve("pom.xml"))).stream()
            .flatMap(pom -> pom.getRepositories().stream())
            .filter(repository -> String.valueOf(repository.getUrl()).matches("https?://[^$]*"))
            .toList();
  }

  /** The POM as it is written, without what it inherits. */
  public static Optional<Model> readPom(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.of(new MavenXpp3Reader().read(in, false));
    } catch (IOException | XmlPullParserException unreadable) {
      return Optional.empty();
    }
  }

  /** Returns the jar with this classifier, or empty if the repositories have none. */
  Optional<Path> jar(Coordinates artifact, String classifier) throws IOException {
    String ending = "-" + classifier + ".jar";
    if (cache.find(artifact, ending).isEmpty() && !cache.wasJustNotFound(artifact, ending)) {
      Programs.Result result =
          run(
              emptyPom(),
              PLUGIN + "get",
              "-Dtransitive=false",
              "-Dartifact=" + artifact + ":jar:" + classifier);
      if (!result.succeeded() && !isAbsent(result)) {
        throw failure(artifact, result);
      }
    }
    return cache.find(artifact, ending);
  }

  /**
   * Gets many sources jars in one run, since Maven is slow to start. A failure is left for later.
   */
  public void prefetchSources(List<Coordinates> artifacts) throws IOException {
    Model pom = emptyPom();
    artifacts.stream()
        .filter(artifact -> artifact.isExact() && cache.find(artifact, "-sources.jar").isEmpty())
        .forEach(artifact -> pom.addDependency(artifact.asDependency("pom")));
    if (pom.getDependencies().size() > 1) {
      run(pom, PLUGIN + "resolve", "-Dclassifier=sources", "-Dtype=jar");
    }
  }

  /** Returns an artifact's POM. Maven gets its parents and imports too, and needs no plugin. */
  public Path pom(Coordinates artifact) throws IOException {
    Optional<Path> cached = cache.find(artifact, ".pom");
    if (cached.isPresent()) {
      return cached.get();
    }
    Dependency imported = artifact.asDependency("pom");
    imported.setScope("import");
    Model pom = emptyPom();
    pom.setDependencyManagement(new DependencyManagement());
    pom.getDependencyManagement().addDependency(imported);
    Programs.Result result = run(pom, "validate");
    return cache.find(artifact, ".pom").orElseThrow(() -> failure(artifact, result));
  }

  /** Returns the newest version in a range, or the latest release. */
  Coordinates resolve(Coordinates range) throws IOException {
    Model pom = emptyPom();
    pom.addDependency(range.asDependency("pom"));
    Path list = Files.createTempFile(scratch, "versions", ".txt");
    Programs.Result result = run(pom, PLUGIN + "list", "-DoutputFile=" + list);
    return Pattern.compile(Pattern.quote(range.name()) + ":pom:([^:\\s]++)")
        .matcher(Programs.readLog(list))
        .results()
        .map(found -> new Coordinates(range.group(), range.name(), found.group(1)))
        .findFirst()
        .orElseThrow(() -> failure(range, result));
  }

  private Model emptyPom() {
    Model pom = new Model();
    pom.setModelVersion("4.0.0");
    pom.setGroupId("dev.blz");
    pom.setArtifactId("download");
    pom.setVersion("0");
    pom.setPackaging("pom");
    pom.setRepositories(new ArrayList<>(repositories));
    return pom;
  }

  private Programs.Result run(Model pom, String... arguments) throws IOException {
    Path folder = Files.createTempDirectory(Files.createDirectories(scratch), "maven");
    // Without this folder, mvn would take the options and extensions of one further up.
    Files.createDirectory(folder.resolve(".mvn"));
    try (OutputStream out = Files.newOutputStream(folder.resolve("pom.xml"))) {
      new MavenXpp3Writer().write(out, pom);
    }
    DownloadTool maven = new DownloadTool(settings, folder, "mvn");
    maven
        .environment()
        .merge("MAVEN_OPTS", "-XX:TieredStopAtLevel=1", (own, quick) -> quick + " " + own);
    List<String> command =
        new ArrayList<>(
            List.of("--batch-mode", "--quiet", "-Dmaven.repo.local=" + cache.repository()));
    // Java takes the home folder from the system's list of users, and not from HOME.
    Path userSettings = UserFolder.of(settings.environment()).resolve(".m2/settings.xml");
    if (Files.exists(userSettings) && !maven.environment().containsKey("MAVEN_ARGS")) {
      command.add("--settings=" + userSettings);
    }
    command.addAll(List.of(arguments));
    return maven.run(command.toArray(String[]::new));
  }

  private static boolean isAbsent(Programs.Result result) {
    return ABSENT.matcher(result.out()).find() && !result.out().contains("Plugin org.apache.maven");
  }

  private static BlzException failure(Coordinates artifact, Programs.Result result) {
    String target = "maven:" + artifact.group() + ":" + artifact.name() + "@" + artifact.version();
    String hint =
        "Check with `mvn dependency:get -Dartifact="
            + artifact
            + "`; a private repository needs ~/.m2/settings.xml.";
    if (isAbsent(result)) {
      return new BlzException(
          ErrorCode.INVALID_INPUT, "The repositories have no " + target + ".", hint);
    }
    String cause =
        result
            .out()
            .lines()
            .filter(line -> line.matches(".*\\[(?:ERROR|FATAL)].*(?:Could not|Failed|Plugin).*"))
            .findFirst()
            .orElse(Programs.failureReason(result.err() + result.out()));
    return new BlzException(
        cause.matches(".*\\b40[13]\\b.*") ? ErrorCode.LOGIN_REQUIRED : ErrorCode.UNREACHABLE,
        "mvn cannot get " + target + ": " + DownloadTool.redact(cause.replaceFirst(".*?] ++", "")),
        hint);
  }
}
