package dev.blz.activities.sources.maven;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.convert.reference.ApiReference;
import dev.blz.activities.convert.reference.jvm.JvmReference;
import dev.blz.activities.sources.download.ArchiveExtractor;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.activities.sources.packages.PackageFiles;
import dev.blz.activities.sources.packages.PackageReader;
import dev.blz.activities.sources.packages.PackageSnapshot;
import dev.blz.activities.sources.packages.UpstreamRepository;
import dev.blz.library.error.BlzException;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.Model;
import org.jspecify.annotations.Nullable;

/** The API of one version of a Maven artifact: from its sources jar, or else its javadoc jar. */
public final class MavenArtifact implements PackageReader {
  private static final int MAX_PARENTS = 10;
  private static final Pattern JAVADOC_PAGE =
      Pattern.compile(
          "(?!(?:.*/)?(?:class-use|src-html|index-files|legal)/).*/(?:[A-Z-][^/]*|package-summary|[^/]*/-[^/]*/[^/]*)\\.html");

  private final Settings settings;
  private final Origin origin;
  private final Path scratch;
  private final MavenCache cache;
  private final MavenClient maven;

  public MavenArtifact(Settings settings, Origin origin, Path scratch) {
    this.settings = settings;
    this.origin = origin;
    this.scratch = scratch;
    cache = new MavenCache(settings);
    maven = new MavenClient(settings, scratch, origin.projectFolder());
  }

  @Override
  public Optional<PackageSnapshot> open(FileFilter filter, @Nullable String knownVersion)
      throws IOException {
    Coordinates asked =
        Coordinates.of(origin.location(), requireNonNullElse(origin.ref(), "RELEASE"));
    Coordinates artifact = asked.isExact() ? asked : maven.resolve(asked);
    if (artifact.version().equals(knownVersion) && !artifact.version().endsWith("-SNAPSHOT")) {
      return Optional.empty();
    }
    FileListing listing = new FileListing("maven://" + origin.location().replace(':', '/'));
    List<SourceFile> sources =
        filesOf(
            jar(artifact, "sources", "javadoc"),
            path -> JvmReference.isSource(path) || PackageFiles.isChosen(path, filter));
    ProjectFiles project = PackageFiles.asProject(sources, settings);
    ApiReference api = JvmReference.read(project);
    PackageFiles.chosen(sources, filter).stream()
        .filter(file -> !file.path().startsWith("META-INF/"))
        .forEach(listing::add);
    // A sources jar may be empty, since repositories demand one even where there is no source to
    // give.
    List<SourceFile> javadoc =
        api.modules().isEmpty()
            ? filesOf(
                maven.jar(artifact, "javadoc"),
                JAVADOC_PAGE.asMatchPredicate().and(filter::includes))
            : List.of();
    javadoc.forEach(listing::add);
    boolean hasApi = !api.modules().isEmpty() || !javadoc.isEmpty();
    List<Model> poms =
        withParents(hasApi ? cache.find(artifact, ".pom") : Optional.of(maven.pom(artifact)));
    Model pom = poms.stream().findFirst().orElseGet(Model::new);
    if (!hasApi) {
      boolean isBundle = artifact.name().contains("starter") || pom.getPackaging().equals("pom");
      listing.warn(
          "POM.md",
          "The repositories have neither its sources nor its Javadoc, so only its POM was read."
              + (isBundle ? " `blz deps --transitive` adds what it brings." : ""));
    }
    if (filter.includes("POM.md")) {
      PackageFiles.addText("POM.md", describe(artifact, pom), scratch, listing);
    }
    return Optional.of(
        PackageSnapshot.of(
            new PackageSnapshot.About(
                origin.location(),
                artifact.version(),
                requireNonNullElse(pom.getDescription(), ""),
                requireNonNullElse(pom.getUrl(), "")),
            listing,
            project,
            api,
            repositoryOf(poms)));
  }

  /** Does without the wanted jar if it cannot be downloaded and the other is on the disk. */
  private Optional<Path> jar(Coordinates artifact, String wanted, String other) throws IOException {
    try {
      return maven.jar(artifact, wanted);
    } catch (BlzException e) {
      if (cache.find(artifact, "-" + other + ".jar").isEmpty()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private List<SourceFile> filesOf(Optional<Path> jar, Predicate<String> wanted) {
    return jar.filter(file -> file.toFile().length() > 0)
        .map(file -> ArchiveExtractor.extractSource(file, wanted, scratch, settings))
        .orElse(List.of());
  }

  private List<Model> withParents(Optional<Path> pom) {
    return Stream.iterate(
            pom.flatMap(MavenClient::readPom),
            Optional::isPresent,
            child ->
                child
                    .map(Model::getParent)
                    .flatMap(
                        parent ->
                            cache.find(
                                new Coordinates(
                                    String.valueOf(parent.getGroupId()),
                                    String.valueOf(parent.getArtifactId()),
                                    String.valueOf(parent.getVersion())),
                                ".pom"))
                    .flatMap(MavenClient::readPom))
        .limit(MAX_PARENTS)
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<UpstreamRepository> repositoryOf(List<Model> poms) {
    return poms.stream()
        .flatMap(pom -> Stream.ofNullable(pom.getScm()))
        .limit(1)
        .flatMap(scm -> Stream.of(scm.getConnection(), scm.getUrl()))
        .filter(
            address -> address != null && !address.contains("${") && !address.startsWith("scm:svn"))
        .flatMap(address -> UpstreamRepository.parse(address, "").stream())
        .findFirst();
  }

  private static String describe(Coordinates artifact, Model pom) {
    DocumentBuilder page = new DocumentBuilder();
    page.heading(1, artifact.toString());
    page.paragraph(SafeText.line(requireNonNullElse(pom.getDescription(), "")));
    page.paragraph(requireNonNullElse(pom.getUrl(), ""));
    pom.getDependencies().stream()
        .filter(dependency -> !"test".equals(dependency.getScope()))
        .forEach(
            dependency ->
                page.text(
                    "- Depends on `"
                        + dependency.getGroupId()
                        + ":"
                        + dependency.getArtifactId()
                        + "`"));
    return page.build().markdown();
  }
}
