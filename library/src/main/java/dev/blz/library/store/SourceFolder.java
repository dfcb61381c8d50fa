package dev.blz.library.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.index.IndexFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where the files of one source are. */
record SourceFolder(String alias, Path path) {
  Path head() {
    return path.resolve("source.json");
  }

  Path revisions() {
    return path.resolve("revisions");
  }

  Path pageList(int revision) {
    return revisions().resolve(revision + ".tsv");
  }

  Path entries() {
    return path.resolve("entries");
  }

  Path notes() {
    return path.resolve("notes");
  }

  Path indexLock() {
    return path.resolve("index.lock");
  }

  IndexFolder index() {
    return new IndexFolder(path.resolve("index"));
  }

  PageFiles pages() {
    return new PageFiles(this, path.resolve("pages"));
  }

  BlzException damaged(String what) {
    return new BlzException(
        ErrorCode.DAMAGED,
        "The source '" + alias + "' is damaged: " + what + ".",
        "Run `blz sync " + alias + " --full`, or add it again with --force.");
  }

  <T> T parse(byte[] json, Class<T> type, String what) {
    try {
      return Optional.ofNullable(Json.MAPPER.readValue(json, type))
          .orElseThrow(() -> damaged(what + " is empty"));
    } catch (JsonProcessingException e) {
      throw damaged(what + " cannot be read");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Optional<byte[]> read(Path file) {
    try {
      return Optional.of(Files.readAllBytes(file));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Path> list(Path folder) {
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
