package dev.blz.activities.extract;

import java.util.regex.Pattern;

/** Turns URLs into pages. Implementations are thread-safe. */
public interface Extractor {
  /** Makes one attempt. Errors of the site or a service are returned, never thrown. */
  Extraction extract(ExtractRequest request);

  /** Checks whether this extractor could work now, without spending a credit. */
  Health health();

  Capabilities capabilities();

  /** Whether an extractor can work, and what was found or is wrong. */
  record Health(boolean ready, String detail) {}

  /** What an extractor can do, and how many credits a page costs. */
  record Capabilities(String name, boolean runsScripts, int creditsPerPage) {
    private static final Pattern DOCUMENT =
        Pattern.compile(
            "(?i)[^?#]*//[^?#]*/[^?#]*\\.(mdx?|markdown|txt|rst|adoc|pdf|docx|xlsx|pptx|od[tsp]|epub)([?#].*)?");

    public int creditsFor(String url) {
      return isDocument(url) ? 0 : creditsPerPage;
    }

    /** Whether the URL names a file that has no scripts to run, which blz always fetches itself. */
    public static boolean isDocument(String url) {
      return DOCUMENT.matcher(url).matches();
    }
  }
}
