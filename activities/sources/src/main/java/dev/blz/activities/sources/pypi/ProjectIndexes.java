package dev.blz.activities.sources.pypi;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.blz.activities.subprocess.Programs;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The indexes that a project names, without which a private package would be looked for in public.
 */
final class ProjectIndexes {
  private static final Pattern IN_REQUIREMENTS =
      Pattern.compile(
          "(?m)^\\W?(-i|--index-url|--extra-index-url)[=\\s]++(https?://[^\\s$]++)\\h*+$");

  private ProjectIndexes() {}

  /** Sets pip's variables as the project's own install would have them. */
  static void addTo(Map<String, String> environment, Path project) {
    Consumer<String> addExtra =
        url -> environment.merge("PIP_EXTRA_INDEX_URL", url, (some, more) -> some + " " + more);
    for (MatchResult option :
        IN_REQUIREMENTS
            .matcher(Programs.readLog(project.resolve("requirements.txt")))
            .results()
            .toList()) {
      if (option.group(1).startsWith("--extra")) {
        addExtra.accept(option.group(2));
      } else {
        environment.put("PIP_INDEX_URL", option.group(2));
      }
    }
    JsonNode pyproject = toml(project.resolve("pyproject.toml"));
    Stream.of(
            pyproject.at("/tool/uv/index"),
            pyproject.at("/tool/poetry/source"),
            toml(project.resolve("Pipfile")).path("source"))
        .flatMap(JsonNode::valueStream)
        // Pipenv names the default index too, for which the user may have set a mirror.
        .filter(index -> !index.path("name").asText().equalsIgnoreCase("pypi"))
        .map(index -> index.path("url").asText())
        .filter(url -> url.matches("https?://[^\\s$]+"))
        .forEach(addExtra);
  }

  private static JsonNode toml(Path file) {
    try {
      return new TomlMapper().readTree(Programs.readLog(file).replace("\uFEFF", ""));
    } catch (JsonProcessingException changedSinceThePlan) {
      return MissingNode.getInstance();
    }
  }
}
