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

/** Reads a manifest: blz's own in JSON or TOML, BLZ's, or a {@code deployment.json}. */
public final class Manifest {
  private static final Pattern JSON_START = Pattern.compile("\\s*+(?:\\{|/[/*])");

  /**
   * One source. Relative paths have been resolved from the manifest's folder.
   *
   * @param schedule a cron expression
   * @param enabled false for a source that is listed, but is to be neither added nor changed
   */
  public record Entry(String alias, Recipe recipe, @Nullable String schedule, boolean enabled) {}

  private Manifest() {}

  /**
   * All entries in order, or none: the first mistake is thrown.
   *
   * @throws BlzException naming the file and the line or source that is wrong
   */
  public static List<Entry> read(Path file) {
    JsonNode root = parse(file);
    ManifestTable top = new ManifestTable(root, file.toString());
    if (Stream.of("source", "sources", "tenants").filter(root::has).count() != 1) {
      throw top.problem(
          "a manifest has one list, called 'source', 'sources' or 'tenants'.",
          "In TOML, start each source with [[source]].");
    }
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    boolean tenants = root.has("tenants");
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (ManifestTable table :
        tenants
            ? top.tables("tenants", "tenant")
            : top.tables(root.has("source") ? "source" : "sources", "source")) {
      Entry entry = tenants ? TenantTables.read(table, folder) : SourceTables.read(table, folder);
      if (entries.putIfAbsent(entry.alias(), entry) != null) {
        throw table.problem(
            "the alias '" + entry.alias() + "' is used twice.", "Give each source its own.");
      }
    }
    if (!tenants) {
      top.refuseUnknownKeys(Set.of("version", "$schema"));
    }
    return List.copyOf(entries.values());
  }

  private static JsonNode parse(Path file) {
    String text = text(file);
    boolean json = JSON_START.matcher(text).lookingAt() || file.toString().endsWith(".json");
    try {
      return (json ? forgivingJson() : new TomlMapper()).readTree(text);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          file
              + (at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr())
              + ": not valid "
              + (json ? "JSON." : "TOML."),
          SafeText.line(e.getOriginalMessage().split(" \\((?:start marker|for )", 2)[0]),
          e);
    }
  }

  private static String text(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      Optional<Long> broken = Utf8.firstBrokenLine(bytes, false);
      if (broken.isPresent()) { // A wrong guess would silently change a path or a pattern.
        throw new BlzException(
            ErrorCode.INVALID_INPUT,
            file + ", line " + broken.get() + ": not UTF-8.",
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

  private static ObjectMapper forgivingJson() {
    return JsonMapper.builder()
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .build();
  }
}
