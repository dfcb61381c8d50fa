package dev.blz.activities.sources;

import dev.blz.library.source.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses what follows the prefix of a package target, such as {@code zod@4} after {@code npm:}. */
final class PackageTargetParser {
  private static final String PYTHON_CLAUSE = "(?:[<>]=?|[=!~]=)\\d[\\w.!+*]*";

  /**
   * The syntax of one ecosystem. None allows a word that its tool could take for an option or a
   * path.
   */
  private record Syntax(
      String name, String separator, String version, String place, String examples) {}

  private PackageTargetParser() {}

  private static Syntax syntaxOf(Origin.Kind kind) {
    return switch (kind) {
      case NPM ->
          new Syntax(
              "(?:@\\w[\\w.~-]*/)?[a-zA-Z0-9][\\w.~-]*",
              "(?<!^)@",
              "(?!~\\W*$)[\\w^~<>=*][\\w^~<>=*.+| -]*(?<!\\.(?i:tgz|tar|tar\\.gz))",
              "a package in an npm registry",
              "npm:react, npm:react@19 or npm:@types/node@22.1.0");
      case PYPI ->
          new Syntax(
              "[a-zA-Z0-9](?:[\\w.-]*[a-zA-Z0-9])?",
              "\\s*(?:@|==(?![^,]*,)|(?=[<>]|[=!~]=))\\s*",
              "\\d[\\w.!+]*(?:\\.\\*)?|" + PYTHON_CLAUSE + "(?:," + PYTHON_CLAUSE + ")*",
              "a package in a Python index",
              "pypi:httpx, pypi:httpx==0.28.1 or pypi:httpx==0.28.*");
      case MAVEN ->
          new Syntax(
              "\\w[\\w-]*(?:\\.[\\w-]+)*:\\w[\\w.-]*",
              "@|:(?=\\d[^:@]*$)",
              "\\w[\\w.+-]*|[\\[(][\\w.,()\\[\\]-]*[\\])]",
              "a Maven artifact",
              "maven:com.google.guava:guava or maven:com.google.guava:guava@33.0.0-jre");
      case CRATE ->
          new Syntax(
              "[a-zA-Z][\\w-]*",
              "@=?",
              "\\d+(?:\\.\\d+(?:\\.\\d+[\\w.+-]*)?)?",
              "a crate",
              "crate:axum, crate:axum@0.8 or crate:axum@0.8.1");
      case GO ->
          new Syntax(
              "[a-z0-9][a-z0-9-]*(?:\\.[a-z0-9-]+)+(?:/[\\w~][\\w.~+-]*)*",
              "@",
              "\\w[\\w.+-]*",
              "a Go module",
              "go:github.com/spf13/cobra or go:github.com/spf13/cobra@v1.8.1");
      case SITE, PATH, GIT -> throw new IllegalArgumentException(kind + " is no kind of package");
    };
  }

  static Origin parse(Origin.Kind kind, String spec, @Nullable String ref) {
    Syntax syntax = syntaxOf(kind);
    String[] parts = spec.split(syntax.separator(), 2);
    String version = TargetParser.resolveRef(parts.length == 2 ? parts[1] : null, ref);
    if (!parts[0].matches(syntax.name())
        || (version != null && !version.matches(syntax.version()))) {
      throw TargetParser.invalid(
          "'" + TargetParser.redact(spec) + "' is not " + syntax.place() + ".",
          "Write " + syntax.examples() + ".");
    }
    boolean lacksGoPrefix =
        kind == Origin.Kind.GO && version != null && version.matches("\\d+(?:\\..*)?");
    return new Origin(
        kind, kind.normalizeName(parts[0]), lacksGoPrefix ? "v" + version : version, List.of());
  }
}
