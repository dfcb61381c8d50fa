package dev.blz.library.pack;

import dev.blz.library.source.Origin;
import dev.blz.library.store.Source;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Takes what is private to one machine or user out of a source's text: the folders above a local
 * origin, and the tokens in an origin's address. No replacement adds or removes a line.
 */
final class Redaction {
  private static final Pattern SECRET_PARAMETER =
      Pattern.compile(
          "(?i)[?&][\\w.-]*(?:token|key|secret|sig|auth|passw|credential|session)[\\w.-]*=([^&#]{6,})");

  /** In the order in which they apply. */
  private final Map<String, String> replacements = new LinkedHashMap<>();

  Redaction(Source source) {
    Origin origin = source.facts().recipe().origin();
    localPath(origin).ifPresent(path -> hideFoldersAbove(path, source.pageRefs().get(0).url()));
    SECRET_PARAMETER
        .matcher(origin.location())
        .results()
        .forEach(secret -> replacements.put(secret.group(1), "REDACTED"));
  }

  /** The path of a file, folder or repository on this machine. */
  static Optional<String> localPath(Origin origin) {
    return origin.kind() == Origin.Kind.PATH || origin.location().startsWith("file://")
        ? Optional.of(origin.location().replaceFirst("^file://", ""))
        : Optional.empty();
  }

  /** The folders are taken from a page's URL, which has them as its links do: percent-encoded. */
  private void hideFoldersAbove(String path, String pageUrl) {
    List<String> folders = List.of(pageUrl.replaceFirst(".*?file:///", "").split("/", -1));
    int above = Math.max(0, Math.min(Path.of(path).getNameCount(), folders.size()) - 1);
    replacements.put(
        "file:///" + String.join("/", folders.subList(0, above + 1)),
        "pack://" + folders.get(above));
    // A link may lead out of the origin.
    for (int count = above; count > 0; count--) {
      replacements.put("file:///" + String.join("/", folders.subList(0, count)) + "/", "pack://");
    }
  }

  String apply(String text) {
    String redacted = text;
    for (Map.Entry<String, String> replacement : replacements.entrySet()) {
      redacted = redacted.replace(replacement.getKey(), replacement.getValue());
    }
    return redacted;
  }
}
