package dev.blz.activities.convert.formats.asciidoc;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.include.Includes;
import dev.blz.activities.convert.include.ProjectFiles;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Antora component that a page may belong to: its attributes, and where its resources lie. */
final class AntoraComponent {
  private static final Pattern MODULE =
      Pattern.compile("(|.*/)modules/([^/]++)/(?:pages|partials|examples)/.*");
  private static final Pattern RESOURCE =
      Pattern.compile("(?:[^@:$]*+@)?(?:(?:([^:$]*+):)?([^:$]*+):)?(?:(\\w++)\\$)?(.++)");

  private final Includes includes;

  private AntoraComponent(Includes includes) {
    this.includes = includes;
  }

  static AntoraComponent around(Includes includes) {
    return new AntoraComponent(includes);
  }

  /** The attributes in {@code antora.yml}, and those that Antora sets itself. */
  Map<String, String> attributes() {
    Map<String, String> attributes = new HashMap<>();
    if (MODULE.matcher(includes.page().path()).matches()) {
      attributes.putAll(
          Map.of(
              "site-gen-antora",
              "",
              "env-site",
              "",
              "partialsdir",
              "partial$",
              "examplesdir",
              "example$"));
      JsonNode descriptor =
          includes.nearest("antora.yml").map(this::descriptor).orElse(MissingNode.getInstance());
      descriptor
          .at("/asciidoc/attributes")
          .forEachEntry(
              (name, value) -> {
                if (!value.isNull() && !value.equals(BooleanNode.FALSE)) {
                  attributes.put(name, value.asText().replaceFirst("@$", ""));
                }
              });
    }
    return attributes;
  }

  /** The path of a resource such as {@code admin:partial$intro.adoc}, or of a plain target. */
  String pathOf(String target, IncludedFile from) {
    return target.contains("$") || target.contains(":")
        ? resource(target).orElse(from.sibling(target))
        : from.sibling(target);
  }

  /** The link from the page to the target of an {@code xref}, which starts at a module's pages. */
  String linkTo(String target) {
    String page = includes.page().path();
    return resource(target)
        .map(path -> "../".repeat(page.length() - page.replace("/", "").length()) + path)
        .orElse(target);
  }

  private Optional<String> resource(String target) {
    Matcher page = MODULE.matcher(includes.page().path());
    Matcher resource = RESOURCE.matcher(target);
    if (!page.matches()
        || !resource.matches()
        || target.startsWith("./")
        || target.contains("://")) {
      return Optional.empty();
    }
    String module =
        resource.group(2) == null
            ? page.group(2)
            : resource.group(2).isEmpty() ? "ROOT" : resource.group(2);
    String inside =
        "modules/"
            + module
            + "/"
            + requireNonNullElse(resource.group(3), "page")
            + "s/"
            + resource.group(4);
    return (resource.group(1) == null
            ? Optional.of(page.group(1))
            : folderOfComponent(resource.group(1)))
        .map(folder -> IncludedFile.join(folder, inside));
  }

  private Optional<String> folderOfComponent(String name) {
    return Optional.ofNullable(
        includes.project().index(Components.class, Components::of).folders().get(name));
  }

  private JsonNode descriptor(String path) {
    return parse(includes.project(), path);
  }

  private static JsonNode parse(ProjectFiles project, String path) {
    try {
      return new YAMLMapper().readTree(project.read(path).orElse(""));
    } catch (IOException notYaml) {
      return MissingNode.getInstance();
    }
  }

  /** The folder of each component in the tree, by its name. */
  private record Components(Map<String, String> folders) {
    static Components of(ProjectFiles project) {
      Map<String, String> folders = new HashMap<>();
      project
          .pathsStartingWith("")
          .filter(path -> ("/" + path).endsWith("/antora.yml"))
          .forEach(
              path ->
                  folders.putIfAbsent(
                      parse(project, path).path("name").asText(), IncludedFile.folderOf(path)));
      return new Components(folders);
    }
  }
}
