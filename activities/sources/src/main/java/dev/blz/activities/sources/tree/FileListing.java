package dev.blz.activities.sources.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The files of an origin that are to be read, and what was passed over on the way. */
public final class FileListing {
  private static final String UNSAFE_IN_URL = " \"#%<>?[\\]^`{|}()";

  private final String baseUrl;
  private final List<SourceFile> files = new ArrayList<>();
  private final List<FileNote> unreadable = new ArrayList<>();
  private final List<FileNote> skipped = new ArrayList<>();
  private final List<FileNote> warnings = new ArrayList<>();

  /**
   * @param baseUrl to which a slash and a file's path are added; the same in every sync
   */
  public FileListing(String baseUrl) {
    this.baseUrl = baseUrl;
  }

  /** The path as part of a URL. Letters of any script stay readable. */
  public static String escape(String path) {
    StringBuilder escaped = new StringBuilder();
    for (int at = 0; at < path.length(); at++) {
      char character = path.charAt(at);
      if (Character.isISOControl(character)
          || Character.isSpaceChar(character)
          || UNSAFE_IN_URL.indexOf(character) >= 0) {
        escaped.append(
            HexFormat.of()
                .withPrefix("%")
                .withUpperCase()
                .formatHex(String.valueOf(character).getBytes(UTF_8)));
      } else {
        escaped.append(character);
      }
    }
    return escaped.toString();
  }

  public String url(String path) {
    return baseUrl + "/" + escape(path);
  }

  public void add(SourceFile file) {
    files.add(file);
  }

  public void fail(String path, String error) {
    unreadable.add(new FileNote(url(path), error));
  }

  public void fail(String path, IOException cause) {
    fail(
        path,
        cause instanceof AccessDeniedException
            ? "Permission denied"
            : "Cannot be read: " + cause.getClass().getSimpleName());
  }

  public void skip(String path, String reason) {
    skipped.add(new FileNote(url(path), reason));
  }

  public void warn(String path, String warning) {
    warnings.add(new FileNote(url(path), warning));
  }

  /** In assembly order. */
  public List<SourceFile> files() {
    return SourceFile.inOrder(files);
  }

  public List<FileNote> unreadable() {
    return List.copyOf(unreadable);
  }

  public List<FileNote> skipped() {
    return List.copyOf(skipped);
  }

  public List<FileNote> warnings() {
    return List.copyOf(warnings);
  }
}
