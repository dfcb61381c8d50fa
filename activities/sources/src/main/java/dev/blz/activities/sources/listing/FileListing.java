package dev.blz.activities.sources.listing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.page.Page;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The files of an origin that are to be read, and those that were skipped or failed. */
public final class FileListing {
  private static final Pattern UNSAFE_IN_URL =
      Pattern.compile("[\\p{Cc}\\p{Z}\"#%<>?\\[\\\\\\]^`{|}()]");
  private static final HexFormat PERCENT_HEX = HexFormat.of().withPrefix("%").withUpperCase();

  private final String baseUrl;
  private final List<SourceFile> files = new ArrayList<>();
  private final List<FileNote> unreadable = new ArrayList<>();
  private final List<FileNote> skipped = new ArrayList<>();
  private final List<FileNote> warnings = new ArrayList<>();
  private int secretCount;

  /** {@code baseUrl} is the prefix of each file's URL, and must be the same in every sync. */
  public FileListing(String baseUrl) {
    this.baseUrl = baseUrl;
  }

  /** Percent-encodes a path for use in a URL. Letters of any script stay readable. */
  public static String escape(String path) {
    return FileNames.escapeRawBytes(
        UNSAFE_IN_URL
            .matcher(path)
            .replaceAll(unsafe -> PERCENT_HEX.formatHex(unsafe.group().getBytes(UTF_8))));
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

  /**
   * Returns the page without its secrets, or empty if it is nothing else. The user is told either
   * way.
   */
  public Optional<Page> withoutSecrets(Page page) {
    Secrets secrets = Secrets.in(page);
    if (secrets.isEmpty()) {
      return Optional.of(page);
    }
    boolean wholeFile = secrets.makeUpTheFile();
    if (wholeFile) {
      skipped.add(new FileNote(page.url(), "key or secret"));
    }
    // These come first, since a job shows only its first few warnings.
    warnings.add(
        secretCount++,
        new FileNote(
            page.url(),
            wholeFile
                ? "Left out, since it holds a private key or credentials."
                : "A private key or credentials in it were blanked out."));
    return wholeFile ? Optional.empty() : Optional.of(secrets.blankedOut());
  }

  /** The files in reading order. */
  public List<SourceFile> files() {
    return SourceFile.sorted(files);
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
