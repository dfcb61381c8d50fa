package dev.blz.cli;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;

/** The classes of every module, without tests and their kit. */
public final class ProductClasses {
  public static final JavaClasses ALL = load();

  private ProductClasses() {}

  private static JavaClasses load() {
    String tests =
        ProductClasses.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    return new ClassFileImporter()
        .withImportOption(location -> !location.contains(tests))
        .withImportOption(location -> !location.contains("/dev/blz/testkit/"))
        .importPackages("dev.blz");
  }
}
