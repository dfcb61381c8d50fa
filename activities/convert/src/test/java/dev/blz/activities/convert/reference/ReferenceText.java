package dev.blz.activities.convert.reference;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.include.FileTree;
import dev.blz.activities.convert.include.ProjectFiles;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;

/** Reads files as a reference, and gives its pages as one text. */
final class ReferenceText {
  private ReferenceText() {}

  static ProjectFiles files(Map<String, String> texts) {
    return new ProjectFiles(
        new FileTree() {
          @Override
          public Collection<String> paths() {
            return texts.keySet();
          }

          @Override
          public Optional<String> read(String path) {
            return Optional.ofNullable(texts.get(path));
          }
        });
  }

  static String of(ApiReference reference) {
    return reference.pages(path -> "test://kite/" + path, "4.0.0").stream()
        .map(page -> "Page " + page.url() + "\n" + page.markdown())
        .collect(joining("\n\n"));
  }
}
