package dev.blz.activities.embedding.local;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model loaded into ONNX Runtime. The runtime is downloaded on demand and is not on the
 * compiler's class path, so it is called by reflection. Thread-safe.
 */
final class OnnxSession {
  private static final String PACKAGE = "ai.onnxruntime.";

  /** Shared, because a process can load a native library only once. */
  private static @Nullable ClassLoader runtime;

  private final Object environment;
  private final Object session;
  private final Set<?> inputs;
  private final Method createTensor;

  /** Throws a {@link LinkageError} if the runtime does not work on this machine. */
  OnnxSession(Path runtimeFolder, Path onnxFile) throws IOException {
    ClassLoader loader = load(runtimeFolder);
    try {
      Class<?> environmentType = loader.loadClass(PACKAGE + "OrtEnvironment");
      Class<?> levelType = loader.loadClass(PACKAGE + "OrtLoggingLevel");
      environment =
          environmentType
              .getMethod("getEnvironment", levelType)
              .invoke(null, levelType.getField("ORT_LOGGING_LEVEL_FATAL").get(null));
      environmentType.getMethod("setTelemetry", boolean.class).invoke(environment, false);
      Class<?> optionsType = loader.loadClass(PACKAGE + "OrtSession$SessionOptions");
      Object options = optionsType.getConstructor().newInstance();
      // One text on each core is more efficient than spreading each text over all cores.
      optionsType.getMethod("setIntraOpNumThreads", int.class).invoke(options, 1);
      session =
          environmentType
              .getMethod("createSession", String.class, optionsType)
              .invoke(environment, onnxFile.toString(), options);
      call(options, "close");
      inputs = (Set<?>) call(session, "getInputNames");
      createTensor =
          loader
              .loadClass(PACKAGE + "OnnxTensor")
              .getMethod("createTensor", environmentType, LongBuffer.class, long[].class);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  private static synchronized ClassLoader load(Path folder) throws IOException {
    if (runtime == null) {
      // Without this, the runtime would copy its libraries to a temporary folder at every start.
      System.setProperty("onnxruntime.native.path", folder.toString());
      runtime =
          new URLClassLoader(
              new URL[] {folder.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    }
    return runtime;
  }

  /** Returns the model's first output: a row for each token, or one row for the whole text. */
  float[][] run(long[] tokens) throws IOException {
    Map<Object, Object> tensors = new HashMap<>();
    try {
      try {
        for (Object input : inputs) {
          long[] shape = {1, tokens.length};
          tensors.put(input, createTensor.invoke(null, environment, values(input, tokens), shape));
        }
        return firstOutput(session.getClass().getMethod("run", Map.class).invoke(session, tensors));
      } finally {
        for (Object tensor : tensors.values()) {
          call(tensor, "close");
        }
      }
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  private static LongBuffer values(Object input, long[] tokens) {
    long[] constant = new long[tokens.length];
    Arrays.fill(constant, input.equals("attention_mask") ? 1 : 0);
    return LongBuffer.wrap(input.equals("input_ids") ? tokens : constant);
  }

  private static float[][] firstOutput(Object result) throws ReflectiveOperationException {
    try {
      Object output = result.getClass().getMethod("get", int.class).invoke(result, 0);
      long[] shape = (long[]) call(call(output, "getInfo"), "getShape");
      FloatBuffer values = (FloatBuffer) call(output, "getFloatBuffer");
      int width = (int) shape[shape.length - 1];
      float[][] rows = new float[values.remaining() / width][width];
      Stream.of(rows).forEach(values::get);
      return rows;
    } finally {
      call(result, "close");
    }
  }

  /** Must not be called during a run. */
  void close() {
    try {
      call(session, "close");
    } catch (ReflectiveOperationException e) {
      throw new UncheckedIOException(failure(e));
    }
  }

  private static Object call(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }

  private static IOException failure(ReflectiveOperationException e) {
    if (!(e instanceof InvocationTargetException)) {
      throw new LinkageError("its files are incomplete", e);
    }
    Throwable cause = requireNonNullElse(e.getCause(), e);
    if (cause instanceof Error error) {
      throw error;
    }
    return new IOException(String.valueOf(cause.getMessage()).strip(), cause);
  }
}
