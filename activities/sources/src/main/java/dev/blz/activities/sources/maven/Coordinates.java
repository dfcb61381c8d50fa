package dev.blz.activities.sources.maven;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Exclusion;

/** One version of a Maven artifact. */
public record Coordinates(String group, String name, String version) {
  private static final Pattern PART = Pattern.compile("\\w[\\w.+-]*");

  /** {@code location} is {@code GROUP:NAME}. */
  public static Coordinates of(String location, String version) {
    int colon = location.indexOf(':');
    return new Coordinates(location.substring(0, colon), location.substring(colon + 1), version);
  }

  /** Whether it names one version, in words that are safe in a path and on a command line. */
  public boolean isExact() {
    return Stream.of(group, name, version).allMatch(PART.asMatchPredicate())
        && !version.matches("RELEASE|LATEST|.*\\+");
  }

  Dependency asDependency(String type) {
    Dependency dependency = new Dependency();
    dependency.setGroupId(group);
    dependency.setArtifactId(name);
    dependency.setVersion(version);
    dependency.setType(type);
    Exclusion everything = new Exclusion();
    everything.setGroupId("*");
    everything.setArtifactId("*");
    dependency.addExclusion(everything);
    return dependency;
  }

  @Override
  public String toString() {
    return group + ":" + name + ":" + version;
  }
}
