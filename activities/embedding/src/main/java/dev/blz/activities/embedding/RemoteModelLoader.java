package dev.blz.activities.embedding;

import dev.blz.activities.embedding.model.Embedder;
import dev.blz.activities.embedding.remote.RemoteModel;
import dev.blz.library.settings.Settings;
import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/**
 * The launcher starts a reading command without the HTTP client's jars, which would slow every
 * query. The few queries that need an embedding service load them here.
 */
final class RemoteModelLoader extends URLClassLoader {
  /** Set by the launcher to the whole class path when it gives the JVM only a part. */
  private static final String WHOLE_CLASS_PATH = "blz.classpath";

  private static final String REMOTE_MODEL = "dev.blz.activities.embedding.remote.RemoteModel";

  private RemoteModelLoader(String classPath) throws MalformedURLException {
    super(new URL[0], RemoteModelLoader.class.getClassLoader());
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      addURL(Path.of(entry).toUri().toURL());
    }
  }

  static Embedder remoteModel(Settings settings) {
    String whole = System.getProperty(WHOLE_CLASS_PATH);
    if (whole == null) {
      return new RemoteModel(settings);
    }
    try {
      return new RemoteModelLoader(whole)
          .loadClass(REMOTE_MODEL)
          .asSubclass(Embedder.class)
          .getConstructor(Settings.class)
          .newInstance(settings);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (ReflectiveOperationException | MalformedURLException e) {
      throw new IllegalStateException("The launcher's class path is incomplete", e);
    }
  }

  /** The parent has these classes too, but its copies could not see the HTTP client. */
  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("dev.blz.activities.") || name.equals(Embedder.class.getName())) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }
}
