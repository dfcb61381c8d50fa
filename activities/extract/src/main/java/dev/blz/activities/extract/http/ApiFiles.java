package dev.blz.activities.extract.http;

import dev.blz.activities.convert.ContentReader;
import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.html.ApiViewers;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extraction.Extracted;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageMetadata;
import dev.blz.library.source.Validators;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Gives the page of an API viewer the text of the OpenAPI files that its scripts would load. */
record ApiFiles(LinkedFiles files, ContentReader reader) {
  private static final int MAX_FILES = 20;
  private static final Pattern OPEN_API =
      Pattern.compile("(?m)(?:^|[{,]\\s*+\")(?:openapi|swagger)\"?\\s*+:\\s*+[\"']?\\d");

  /** Returns {@code html} itself if none of the URLs leads to an OpenAPI file on its origin. */
  Extraction addTo(Extraction html, List<String> urls, Response viewer, Pacer pacer) {
    List<Page> parts = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    List<String> queue = new ArrayList<>(urls);
    for (int i = 0; i < queue.size(); i++) {
      String url = queue.get(i);
      FetchResult result =
          i < MAX_FILES
              ? files
                  .fetch(url, viewer.url(), "application/json, application/yaml, */*;q=0.5", pacer)
                  .orElse(null)
              : null;
      if (result != null && result.isRetryable()) {
        return Extraction.ofBodiless(result);
      }
      if (!(result instanceof Response file)) {
        warnings.add(
            "Its API viewer shows " + url + ", which was not read; add it as a source of its own.");
      } else if (OPEN_API.matcher(file.text()).find() && !url.matches(".*\\.js(\\?.*)?")) {
        read(file, parts, warnings);
      } else {
        // A setup script or a configuration, whose URLs are relative to the page.
        ApiViewers.referencesIn(file.text()).stream()
            .flatMap(
                reference ->
                    Stream.ofNullable(WebUrls.resolve(HttpUrl.get(viewer.url()), reference)))
            .map(HttpUrl::toString)
            .filter(next -> !queue.contains(next))
            .limit(MAX_FILES)
            .forEach(queue::add);
      }
    }
    return parts.isEmpty() ? withWarnings(html, warnings) : join(html, parts, warnings, viewer);
  }

  private void read(Response file, List<Page> parts, List<String> warnings) {
    Conversion conversion = reader.read(file.url(), file.mediaType(), file.charset(), file.bytes());
    if (conversion instanceof Conversion.Converted converted) {
      parts.add(converted.page());
      warnings.addAll(converted.warnings());
    } else if (conversion instanceof Conversion.Failed failed) {
      warnings.add(file.url() + ": " + failed.message());
    }
  }

  private static Extraction withWarnings(Extraction html, List<String> warnings) {
    if (html instanceof Extraction.Rejected shell && !warnings.isEmpty()) {
      return new Extraction.Rejected(
          shell.reason(), shell.detail() + " " + warnings.get(0), shell.links(), 0);
    }
    return html instanceof Extracted page ? page.withWarnings(warnings) : html;
  }

  /** The result has no validators, since the files change while the viewer's page does not. */
  private static Extraction join(
      Extraction html, List<Page> files, List<String> warnings, Response viewer) {
    List<Page> parts = new ArrayList<>(files);
    if (html instanceof Extracted page) {
      parts.add(0, page.page());
    }
    List<Anchor> anchors = new ArrayList<>();
    int offset = 0;
    for (Page part : parts) {
      for (Anchor anchor : part.anchors()) {
        anchors.add(new Anchor(anchor.line() + offset, anchor.id(), anchor.kind()));
      }
      offset += part.markdown().split("\n", -1).length + 1;
    }
    String markdown = parts.stream().map(Page::markdown).collect(Collectors.joining("\n\n"));
    Page joined =
        new Page(viewer.url(), parts.get(0).title(), markdown, anchors, PageMetadata.NONE);
    String original = html instanceof Extracted page ? page.original() : null;
    return new Extracted(
        joined, html.links(), null, null, Validators.NONE, warnings, original, viewer.size(), 0);
  }
}
