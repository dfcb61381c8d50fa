package dev.blz.library.disk;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The JSON settings for all stored files and output: lower-case enums and RFC 3339 times. */
public final class Json {
  public static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .addModule(new JavaTimeModule())
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
          .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .build();

  /** Writes stored files and RPC, which also hold what {@link #MAPPER} leaves out of output. */
  public static final ObjectWriter INTERNAL = MAPPER.writerWithView(Problem.WithSteps.class);

  static {
    MAPPER.setConfig(MAPPER.getSerializationConfig().withView(Object.class));
  }

  private Json() {}

  public static byte[] bytes(Object value) {
    try {
      return INTERNAL.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("Cannot write " + value.getClass() + " as JSON", e);
    }
  }

  /** Reads a stored file, or returns empty if it does not exist. */
  public static <T> Optional<T> read(Path file, Class<T> type) {
    try {
      byte[] json = OptionalFiles.read(file).orElse(null);
      return json == null ? Optional.empty() : Optional.ofNullable(MAPPER.readValue(json, type));
    } catch (JsonProcessingException e) {
      throw new BlzException(
          ErrorCode.DAMAGED,
          file + " is damaged: " + e.getOriginalMessage(),
          "Run `blz doctor --fix`.",
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Like {@link #read}, for a file that can be done without: a damaged one counts as absent. */
  public static <T> Optional<T> readIfSound(Path file, Class<T> type) {
    try {
      return read(file, type);
    } catch (BlzException damaged) {
      return Optional.empty();
    }
  }

  /**
   * Whether the file exists and is not JSON, as when a power cut has emptied it or cut it short.
   */
  public static boolean isDamaged(Path file) {
    return readIfSound(file, Object.class).isEmpty() && Files.exists(file);
  }

  /** Replaces a stored file atomically and syncs it to the disk. */
  public static void write(Path file, Object value) {
    AtomicFiles.replace(file, bytes(value));
  }
}
