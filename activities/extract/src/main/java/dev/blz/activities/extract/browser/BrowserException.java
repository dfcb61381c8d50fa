package dev.blz.activities.extract.browser;

import org.jspecify.annotations.Nullable;

/** The browser crashed, hung or refused a command. */
final class BrowserException extends Exception {
  BrowserException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
