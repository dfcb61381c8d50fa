package dev.blz.cli.services;

import dev.blz.activities.convert.Conversion;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;

/** Says why a target gave no page, and what to try. */
final class ScrapeErrors {
  private ScrapeErrors() {}

  static BlzException explain(String target, Extraction result) {
    if (result instanceof Extraction.Failed failed) {
      return ofFailure(target, failed.failure());
    }
    if (result instanceof Extraction.Halted halted) {
      return halted.problem().toException();
    }
    if (result instanceof Extraction.Rejected rejected) {
      boolean scripted = rejected.reason() == Conversion.Reason.SHELL;
      return new BlzException(
          ErrorCode.FAILED,
          target + ": " + rejected.detail(),
          scripted ? "Scrape its URL with --extractor browser." : null);
    }
    String where = result instanceof Extraction.Moved moved ? moved.target() : "nothing";
    return new BlzException(ErrorCode.FAILED, target + " only leads to " + where, "Scrape that.");
  }

  private static BlzException ofFailure(String target, FetchFailure failure) {
    String message = target + ": " + failure.message();
    if (failure.kind() == FetchFailure.Kind.LOGIN_REQUIRED) {
      return new BlzException(
          ErrorCode.LOGIN_REQUIRED,
          message,
          "Send credentials with --header, or save the page and scrape the file.");
    }
    boolean web = target.regionMatches(true, 0, "http", 0, 4) && target.contains("://");
    return new BlzException(web ? ErrorCode.UNREACHABLE : ErrorCode.FAILED, message, null);
  }
}
