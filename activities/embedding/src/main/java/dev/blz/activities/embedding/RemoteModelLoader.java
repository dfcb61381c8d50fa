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
 * Loads {@link RemoteModel} with the HTTP client. The launcher leaves that client's jars off the
 * class path of a reading command, because they would slow every query and few queries need them.
 */
final class RemoteModelLoader extends URLClassLoader {
  /** The launcher sets this property when it gives the JVM only a part of the class path. */
  private static final String FULL_CLASS_PATH_PROPERTY = "blz.classpath";

  private static final String REMOTE_MODEL = "dev.blz.activities.embedding.remote.RemoteModel";

  private RemoteModelLoader(String classPath) throws MalformedURLException {
    super(new URL[0], RemoteModelLoader.class.getClassLoader());
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      addURL(Path.of(entry).toUri().toURL());
    }
  }

  static Embedder load(Settings settings) {
    String fullClassPath = System.getProperty(FULL_CLASS_PATH_PROPERTY);
    if (fullClassPath == null) {
      return new RemoteModel(settings);
    }
    try {
      return new RemoteModelLoader(fullClassPath)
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

  /** Loads the activities' classes here, because the parent's copies cannot see the HTTP client. */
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
