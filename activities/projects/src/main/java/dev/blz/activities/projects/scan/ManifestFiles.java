package dev.blz.activities.projects.scan;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.project.FileStamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;

/**
 * Reads a project's files as editors and shells save them. It remembers each file that was asked
 * for, even a missing one, so that a search can tell when the project has changed.
 */
public final class ManifestFiles {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build();
  private static final Pattern CONFLICT_MARKER = Pattern.compile("(?m)^<{7} ");

  private final Map<Path, FileStamp> stamps = new LinkedHashMap<>();

  public List<FileStamp> stamps() {
    return List.copyOf(stamps.values());
  }

  /** Notes a file or folder that decides some version, and returns whether it exists. */
  public boolean watch(Path file) {
    return stamps.computeIfAbsent(file, FileStamp::of).sha256() != null;
  }

  /** The text with {@code \n} line ends, or an empty string if there is no such file. */
  public String text(Path file) {
    if (!watch(file)) {
      return "";
    }
    try {
      String text = SafeText.of(TextDecoder.decode(Files.readAllBytes(file), null, false));
      if (CONFLICT_MARKER.matcher(text).find()) {
        throw unreadable(file, "it has a merge conflict");
      }
      return text;
    } catch (IOException e) {
      throw unreadable(file, e.toString());
    }
  }

  public JsonNode json(Path file) {
    return parse(file, JSON::readTree);
  }

  public JsonNode toml(Path file) {
    return parse(file, text -> new TomlMapper().readTree(text));
  }

  /** An array of the file's documents. */
  public JsonNode yaml(Path file) {
    return parse(
        file,
        text -> {
          LoaderOptions options = new LoaderOptions();
          options.setCodePointLimit(Integer.MAX_VALUE);
          YAMLMapper mapper = new YAMLMapper(YAMLFactory.builder().loaderOptions(options).build());
          return mapper
              .createArrayNode()
              .addAll(mapper.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll());
        });
  }

  private interface Parser {
    JsonNode parse(String text) throws IOException;
  }

  private JsonNode parse(Path file, Parser parser) {
    String text = text(file);
    try {
      return text.isBlank() ? MissingNode.getInstance() : parser.parse(text);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : "at line " + e.getLocation().getLineNr() + ", ";
      throw unreadable(file, line + SafeText.line(e.getOriginalMessage()));
    } catch (IOException e) {
      throw unreadable(file, e.toString());
    }
  }

  /** The strings in an array. */
  public static List<String> strings(JsonNode array) {
    return array.valueStream().filter(JsonNode::isTextual).map(JsonNode::asText).toList();
  }

  public static BlzException unreadable(Path file, String cause) {
    return new BlzException(
        ErrorCode.INVALID_INPUT,
        file + " cannot be read: " + cause,
        "Correct it, or have its own tool write it again.");
  }
}
