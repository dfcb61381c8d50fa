package dev.blz.activities.embedding.local;

import dev.blz.activities.embedding.model.Embedder;
import dev.blz.activities.embedding.model.SemanticSettings;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** A sentence-embedding model of the BERT family, run on this machine. */
public final class LocalModel implements Embedder {
  private static final int MOST_TOKENS = 256;

  private final String name;
  private final String identity;
  private final WordPieceTokenizer tokenizer;
  private final OnnxSession session;

  /** Closing the session under a run would crash the process. */
  private final ReadWriteLock use = new ReentrantReadWriteLock();

  private boolean closed;

  private LocalModel(OnnxRuntimeFiles runtime, ModelFiles files) throws IOException {
    name = files.name();
    identity = "onnx " + checksum(files.network()) + " " + checksum(files.tokenizer());
    tokenizer = new WordPieceTokenizer(Files.readAllBytes(files.tokenizer()));
    session = new OnnxSession(runtime.folder(), files.network());
  }

  /** What {@link #install} will download; throws for settings that cannot work. */
  public static List<String> downloads(Settings settings) {
    List<String> notes = new ArrayList<>();
    ModelFiles files = new ModelFiles(settings);
    if (!files.isInstalled()) {
      boolean usual = files.name().equals(SemanticSettings.MODEL.defaultValue());
      notes.add(
          "The model %s%s will be downloaded once from %s. It runs on this machine."
              .formatted(
                  files.name(),
                  usual ? " (23 MB)" : "",
                  URI.create(settings.get(SemanticSettings.HUB_URL)).getHost()));
    }
    if (new OnnxRuntimeFiles(settings).needsDownload()) {
      notes.add("ONNX Runtime (139 MB) will be downloaded once through Maven.");
    }
    return notes;
  }

  /** Downloads what is missing of the model and its runtime. */
  public static void install(Settings settings) {
    try {
      new ModelFiles(settings).install();
      new OnnxRuntimeFiles(settings).install();
    } catch (IOException e) {
      throw new BlzException(
          ErrorCode.FAILED,
          "Cannot put the model into " + settings.home().cache() + ": " + e,
          "Check the folder's permissions and free space.",
          e);
    }
  }

  /** Differs once the model's files are others. */
  public static String stamp(Settings settings) {
    Path network = new ModelFiles(settings).network();
    return network + " " + network.toFile().lastModified();
  }

  /** Loads the model, without downloading anything. */
  public static LocalModel open(Settings settings) {
    OnnxRuntimeFiles runtime = new OnnxRuntimeFiles(settings);
    ModelFiles files = new ModelFiles(settings);
    if (!files.isInstalled() || !runtime.isInstalled()) {
      String missing = files.isInstalled() ? "ONNX Runtime" : "The model " + files.name();
      throw new BlzException(
          ErrorCode.FAILED, missing + " is not on this machine.", "`blz embed ALIAS` gets it.");
    }
    try {
      return new LocalModel(runtime, files);
    } catch (IOException e) {
      if (!Thread.currentThread().isInterrupted()) {
        files.forget();
      }
      throw unusable(files.name(), e);
    } catch (LinkageError e) {
      throw new BlzException(
          ErrorCode.FAILED,
          "ONNX Runtime does not run here: " + e.getMessage(),
          "Delete %s and run `blz worker stop` to get it anew, or embed with a service (%s)."
              .formatted(runtime.folder(), SemanticSettings.URL.key()),
          e);
    }
  }

  private static BlzException unusable(String name, IOException cause) {
    return new BlzException(
        ErrorCode.FAILED,
        "The model "
            + name
            + " cannot be used: "
            + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""),
        "It must be a sentence-embedding model of the BERT family, in ONNX form.",
        cause);
  }

  /** By content, so that a copy in another folder is the same model and a new release is not. */
  private static String checksum(Path file) throws IOException {
    try (CheckedInputStream bytes =
        new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
      return bytes.transferTo(OutputStream.nullOutputStream())
          + ":"
          + bytes.getChecksum().getValue();
    }
  }

  @Override
  public String identity() {
    return identity;
  }

  /**
   * A batch would be padded to its longest text, and a quantized model would make each vector
   * depend on the others in it.
   */
  @Override
  public int batchSize() {
    return 1;
  }

  @Override
  public int parallelism() {
    return Runtime.getRuntime().availableProcessors();
  }

  @Override
  public List<float[]> embed(List<String> texts, boolean patient) {
    use.readLock().lock();
    try {
      List<float[]> vectors = new ArrayList<>();
      for (String text : texts) {
        vectors.add(sum(session.run(tokenizer.encode(text, MOST_TOKENS))));
      }
      return vectors;
    } catch (IOException e) {
      throw unusable(name, e);
    } finally {
      use.readLock().unlock();
    }
  }

  /** Points the same way as the mean, which is what such models are trained for. */
  private static float[] sum(float[][] rows) {
    float[] sum = new float[rows[0].length];
    for (float[] row : rows) {
      for (int at = 0; at < sum.length; at++) {
        sum[at] += row[at];
      }
    }
    return sum;
  }

  @Override
  public void close() {
    use.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        session.close();
      }
    } finally {
      use.writeLock().unlock();
    }
  }
}
