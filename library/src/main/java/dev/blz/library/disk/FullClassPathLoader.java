package dev.blz.library.disk;

import java.io.File;
import java.net.URLClassLoader;
import java.nio.file.Path;

/**
 * Loads a class of the activities in a reading command. The launcher leaves most jars off such a
 * command's class path, because they would slow every query and few queries need them.
 */
public final class FullClassPathLoader extends URLClassLoader {
  /** The launcher sets this property when it gives the JVM only a part of the class path. */
  private static final String PROPERTY = "blz.classpath";

  private final Class<?> api;

  private FullClassPathLoader(String classPath, Class<?> api) {
    super(new java.net.URL[0], api.getClassLoader());
    this.api = api;
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      addURL(UncheckedIo.get(() -> Path.of(entry).toUri().toURL()));
    }
  }

  /** A loader that finds every implementation of the interface. */
  public static ClassLoader forImplementationsOf(Class<?> api) {
    String classPath = System.getProperty(PROPERTY);
    return classPath == null ? api.getClassLoader() : new FullClassPathLoader(classPath, api);
  }

  /** Loads the activities' classes here, because the parent's copies cannot see the other jars. */
  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("dev.blz.activities.") || name.equals(api.getName())) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }
}
