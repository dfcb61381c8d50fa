package dev.blz.activities.projects.jvm;

import static java.util.Objects.requireNonNullElse;
import static java.util.regex.Matcher.quoteReplacement;

import dev.blz.activities.projects.scan.DependencyUse;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The dependencies that a build script spells out. A script is a program, which is never run, so
 * what it computes is not found.
 *
 * @param variables the text of the files in which a version's variable may be set
 */
record GradleScript(String text, String variables, Map<String, VersionCatalog> catalogs) {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?m)(?:^|[{;])\\s*+(\\w*?(?:[iI]mplementation|[aA]pi|[cC]ompile(?:Only)?|[rR]untime(?:Only)?|[aA]nnotationProcessor|developmentOnly|mavenBom|ksp|kapt))\\b"
              + "[ (]*+((?:enforcedP|p)latform[ (]++)?(?:[\"']([^\"'\\s]++)[\"']|([a-z]\\w*+)\\.([\\w.]++)|(project\\b.*)"
              + "|group *[:=] *[\"'](\\S+?)[\"'], *name *[:=] *[\"'](\\S+?)[\"'](?:, *version *[:=] *[\"'](\\S+?)[\"'])?)");
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{?(?:\\w++\\.)*+(\\w++)}?");
  private static final Pattern SPRING_BOOT =
      Pattern.compile("org\\.springframework\\.boot[\"']\\)? version [\"']([^\"']++)");
  private static final String SPRING_BOOT_BOM = "org.springframework.boot:spring-boot-dependencies";

  /** {@code version} is empty where a platform gives it. */
  record Declaration(String name, String version, DependencyUse use, boolean isPlatform) {
    static Stream<Declaration> parse(String notation, DependencyUse use, boolean isPlatform) {
      String[] parts = notation.replaceFirst("@\\w+$|!!$", "").split(":", -1);
      return parts.length < 2
          ? Stream.empty()
          : Stream.of(
              new Declaration(
                  parts[0] + ":" + parts[1],
                  parts.length > 2 ? parts[2] : "",
                  use,
                  isPlatform || parts[1].matches("(?:.*-)?bom")));
    }
  }

  List<Declaration> declarations() {
    Stream<String> bootVersions =
        Stream.concat(
            SPRING_BOOT.matcher(variables).results().map(plugin -> plugin.group(1)),
            catalogs.values().stream()
                .flatMap(catalog -> catalog.pluginVersion("org.springframework.boot")));
    return Stream.concat(
            DECLARATION
                .matcher(text.replaceAll("(?ms)^\\s*+/\\*.*?\\*/", ""))
                .results()
                .flatMap(this::declarationsOf),
            bootVersions.map(
                version -> new Declaration(SPRING_BOOT_BOM, version, DependencyUse.DIRECT, true)))
        .toList();
  }

  private Stream<Declaration> declarationsOf(MatchResult found) {
    var use =
        found.group(1).matches("(?i).*(?:test|processor|development|ksp|kapt|debug).*")
            ? DependencyUse.DEVELOPMENT
            : DependencyUse.DIRECT;
    Stream<String> notations =
        found.group(4) != null
            ? Stream.ofNullable(catalogs.get(found.group(4)))
                .flatMap(catalog -> catalog.librariesOf(found.group(5)))
            : found.group(7) != null
                ? Stream.of(
                    found.group(7)
                        + ":"
                        + found.group(8)
                        + ":"
                        + requireNonNullElse(found.group(9), ""))
                : Stream.ofNullable(found.group(3));
    boolean isPlatform = found.group(2) != null || found.group(1).equals("mavenBom");
    return notations
        .map(this::withVariables)
        .flatMap(notation -> Declaration.parse(notation, use, isPlatform));
  }

  private String withVariables(String notation) {
    return VARIABLE
        .matcher(notation)
        .replaceAll(
            variable -> {
              Matcher value =
                  Pattern.compile("\\b" + variable.group(1) + "\\s*+[=:]\\s*+[\"']?(\\d[\\w.+-]*+)")
                      .matcher(variables);
              return quoteReplacement(value.find() ? value.group(1) : variable.group());
            });
  }
}
