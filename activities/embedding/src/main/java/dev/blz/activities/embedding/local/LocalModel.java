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
  private static final int MAX_TOKENS = 256;
  private static final int DEFAULT_MODEL_MB = 23;
  private static final int RUNTIME_MB = 139;

  private final String name;
  private final String identity;
  private final WordPieceTokenizer tokenizer;
  private final OnnxSession session;

  /** Closing the session during a run would crash the process, so closing takes the write lock. */
  private final ReadWriteLock sessionLock = new ReentrantReadWriteLock();

  private boolean closed;

  private LocalModel(OnnxRuntimeFiles runtime, ModelFiles files) throws IOException {
    name = files.name();
    identity = "onnx " + checksum(files.onnxFile()) + " " + checksum(files.tokenizerFile());
    tokenizer = new WordPieceTokenizer(Files.readAllBytes(files.tokenizerFile()));
    session = new OnnxSession(runtime.folder(), files.onnxFile());
  }

  /** Says what {@link #install} will download. Throws if the settings cannot work. */
  public static List<String> downloadNotices(Settings settings) {
    List<String> notices = new ArrayList<>();
    ModelFiles files = new ModelFiles(settings);
    if (!files.isInstalled()) {
      boolean isDefault = files.name().equals(SemanticSettings.MODEL.defaultValue());
      notices.add(
          "The model %s%s will be downloaded once from %s. It runs on this machine."
              .formatted(
                  files.name(),
                  isDefault ? " (" + DEFAULT_MODEL_MB + " MB)" : "",
                  URI.create(settings.get(SemanticSettings.HUB_URL)).getHost()));
    }
    if (new OnnxRuntimeFiles(settings).needsDownload()) {
      notices.add("ONNX Runtime (" + RUNTIME_MB + " MB) will be downloaded once through Maven.");
    }
    return notices;
  }

  /** Estimates what {@link #install} will download, as if the model were the default one. */
  public static int downloadMegabytes(Settings settings) {
    boolean hasModel =
        settings.find(SemanticSettings.MODEL_FOLDER).isPresent()
            || new ModelFiles(settings).isInstalled();
    boolean hasRuntime =
        settings.find(SemanticSettings.RUNTIME_FILE).isPresent()
            || new OnnxRuntimeFiles(settings).isInstalled();
    return (hasModel ? 0 : DEFAULT_MODEL_MB) + (hasRuntime ? 0 : RUNTIME_MB);
  }

  /** Downloads the model and its runtime if they are missing. */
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

  /** A value that changes when the model's file is replaced. */
  public static String fileStamp(Settings settings) {
    Path onnxFile = new ModelFiles(settings).onnxFile();
    return onnxFile + " " + onnxFile.toFile().lastModified();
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
        files.deleteDownload();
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
    String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return new BlzException(
        ErrorCode.FAILED,
        "The model " + name + " cannot be used: " + reason,
        "It must be a sentence-embedding model of the BERT family, in ONNX form.",
        cause);
  }

  /** The identity depends on content, so a copy is the same model and a new release is not. */
  private static String checksum(Path file) throws IOException {
    try (CheckedInputStream bytes =
        new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
      long size = bytes.transferTo(OutputStream.nullOutputStream());
      return size + ":" + bytes.getChecksum().getValue();
    }
  }

  @Override
  public String identity() {
    return identity;
  }

  /**
   * Texts are embedded one by one. A batch would be padded to its longest text, and with a
   * quantized model each vector would depend on the other texts in the batch.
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
  public List<float[]> embed(List<String> texts, boolean background) {
    sessionLock.readLock().lock();
    try {
      List<float[]> vectors = new ArrayList<>();
      for (String text : texts) {
        vectors.add(sum(session.run(tokenizer.encode(text, MAX_TOKENS))));
      }
      return vectors;
    } catch (IOException e) {
      throw unusable(name, e);
    } finally {
      sessionLock.readLock().unlock();
    }
  }

  /** Mean pooling, which these models are trained for. Normalization replaces the division. */
  private static float[] sum(float[][] rows) {
    float[] sum = new float[rows[0].length];
    for (float[] row : rows) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += row[i];
      }
    }
    return sum;
  }

  @Override
  public void close() {
    sessionLock.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        session.close();
      }
    } finally {
      sessionLock.writeLock().unlock();
    }
  }
}
