package dev.blz.activities.sources.manifest;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.document.Utf8;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.source.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a manifest: blz's own in JSON or TOML, the Rust tool BLZ's, or a deployment.json. */
public final class Manifest {
  private static final Pattern JSON_START = Pattern.compile("\\s*+(?:\\{|/[/*])");

  /**
   * One source. Relative paths have been resolved against the manifest's folder.
   *
   * @param schedule a cron expression
   * @param enabled false for a source that is listed, but must be neither added nor changed
   * @param hasLimit whether the recipe's page limit was given, rather than being the default
   */
  public record Entry(
      String alias, Recipe recipe, @Nullable String schedule, boolean enabled, boolean hasLimit) {}

  private Manifest() {}

  /**
   * Returns the entries in order.
   *
   * @throws BlzException at the first mistake, naming the file and the line or source
   */
  public static List<Entry> read(Path file) {
    JsonNode root = parse(file);
    ManifestTable top = new ManifestTable(root, file.toString());
    if (Stream.of("source", "sources", "tenants").filter(root::has).count() != 1) {
      throw top.error(
          "a manifest has one list, called 'source', 'sources' or 'tenants'.",
          "In TOML, start each source with [[source]].");
    }
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    boolean hasTenants = root.has("tenants");
    Map<String, Entry> entries = new LinkedHashMap<>();
    String sourcesKey = root.has("source") ? "source" : "sources";
    for (ManifestTable table :
        hasTenants ? top.tables("tenants", "tenant") : top.tables(sourcesKey, "source")) {
      Entry entry =
          hasTenants
              ? TenantEntryParser.parse(table, folder)
              : SourceEntryParser.parse(table, folder);
      if (entries.putIfAbsent(entry.alias(), entry) != null) {
        throw table.error(
            "the alias '" + entry.alias() + "' is used twice.", "Give each source its own.");
      }
    }
    if (!hasTenants) {
      top.rejectUnknownKeys(Set.of("version", "$schema"));
    }
    return List.copyOf(entries.values());
  }

  private static JsonNode parse(Path file) {
    String text = readText(file);
    boolean json = JSON_START.matcher(text).lookingAt() || file.toString().endsWith(".json");
    try {
      return (json ? lenientJsonMapper() : new TomlMapper()).readTree(text);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String position =
          at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr();
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          file + position + ": not valid " + (json ? "JSON." : "TOML."),
          SafeText.line(e.getOriginalMessage().split(" \\((?:start marker|for )", 2)[0]),
          e);
    }
  }

  private static String readText(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      Optional<Long> brokenLine = Utf8.firstInvalidLine(bytes, false);
      // A wrongly guessed encoding would silently change a path or pattern.
      if (brokenLine.isPresent()) {
        throw new BlzException(
            ErrorCode.INVALID_INPUT,
            file + ", line " + brokenLine.get() + ": not UTF-8.",
            "Save the file as UTF-8.");
      }
      return SafeText.of(TextDecoder.decode(bytes, null, false));
    } catch (IOException e) {
      String cause = e instanceof NoSuchFileException ? "there is no such file" : e.getMessage();
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          "Cannot read the manifest " + file + ": " + cause + ".",
          "Give the path of a JSON or TOML file.",
          e);
    }
  }

  private static ObjectMapper lenientJsonMapper() {
    return JsonMapper.builder()
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .build();
  }
}
