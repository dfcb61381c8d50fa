package dev.blz.activities.sources.npm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.library.disk.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Packages repeat their type definitions for each module system. One copy of each is kept. */
final class RepeatedFiles {
  private static final Pattern MODULE_DETAILS =
      Pattern.compile("(?:\\.d)?\\.[cm]?[jt]s(?=[\"'])|//# sourceMappingURL=.*");
  private static final Pattern MODULE_SYNTAX =
      Pattern.compile("\\s*+(?:import\\b.*|export (?:[{*=]|type \\{|default \\w++;).*|//.*|)");

  private RepeatedFiles() {}

  /** The copy with the shortest path is kept. */
  static void addOnce(List<SourceFile> files, FileListing listing) throws IOException {
    Map<String, String> firstByContent = new HashMap<>();
    for (SourceFile file :
        files.stream().sorted(Comparator.comparing(each -> each.path().length())).toList()) {
      String first = firstByContent.putIfAbsent(contentKey(file), file.path());
      if (first == null) {
        listing.add(file);
      } else {
        listing.skip(file.path(), "repeats " + first);
      }
    }
  }

  /** Copies of a definition file differ in how they import and export, and in nothing else. */
  private static String contentKey(SourceFile file) throws IOException {
    if (!NpmPackage.TYPE_DEFINITIONS.matcher(file.path()).matches()) {
      return Sha256.ofFile(file.location());
    }
    String text =
        MODULE_DETAILS
            .matcher(new String(Files.readAllBytes(file.location()), UTF_8))
            .replaceAll("");
    String declarations =
        text.lines().filter(MODULE_SYNTAX.asMatchPredicate().negate()).collect(joining("\n"));
    String name = file.path().replaceFirst("\\.[cm]?ts$", "").replaceFirst(".*/", "");
    return Sha256.hex(name, declarations.isEmpty() ? text.strip() : declarations);
  }
}
