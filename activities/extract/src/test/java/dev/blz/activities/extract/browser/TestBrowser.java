package dev.blz.activities.extract.browser;

import dev.blz.testkit.Prerequisites;
import dev.blz.testkit.TestSettings;

/** The installed browser, for tests that need a real one. */
public final class TestBrowser {
  private TestBrowser() {}

  /** Skips the test unless blz would find a browser. */
  public static void require() {
    if (BrowserLauncher.findBinary(TestSettings.settings("PATH=" + System.getenv("PATH")))
        .isEmpty()) {
      throw Prerequisites.skip("Install Chromium or Chrome.");
    }
  }
}
