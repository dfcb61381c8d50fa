package dev.blz.activities.discovery.survey;

import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.discovery.scope.ScopeFinder;
import dev.blz.activities.discovery.survey.PageSampler.Sample;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.web.UrlKey;
import dev.blz.library.error.BlzException;
import java.util.function.Predicate;
import okhttp3.HttpUrl;

/** Settles the scope by the start page and by where its links to the docs really lead. */
final class ScopeSearch {
  private final SiteClient site;
  private final PageSampler samples;

  ScopeSearch(SiteClient site, PageSampler samples) {
    this.site = site;
    this.samples = samples;
  }

  Scope from(HttpUrl typed, Sample start) {
    ScopeFinder.Finding found = ScopeFinder.find(typed, start.asStart());
    Scope scope = found.scope();
    for (String link : found.docsLinks()) {
      scope = enter(scope, link);
    }
    for (String list : samples.existing(ScopeFinder.unlinkedLists(start.asStart()))) {
      scope = scope.enteringAt(list);
    }
    if (!UrlKey.of(start.url()).equals(UrlKey.of(typed.toString()))) {
      site.probes()
          .note(
              "%s redirects to %s; the scope is %s."
                  .formatted(typed, start.url(), scope.describe()));
    }
    if (!scope.docsRoots().isEmpty() && !scope.docsRoots().equals(scope.roots())) {
      site.probes().note("The docs are under " + String.join(" and ", scope.docsRoots()) + ".");
    }
    return scope;
  }

  /** Follows a link into the docs, within the scope or to a subdomain of the site. */
  private Scope enter(Scope scope, String link) {
    PathCoverage coverage = new PathCoverage(scope);
    String domain = "." + HttpUrl.get(scope.home()).host().replaceFirst("^www\\.", "");
    Predicate<String> ours =
        url ->
            coverage.covers(url)
                || (!coverage.isOnSite(url) && HttpUrl.get(url).host().endsWith(domain));
    try {
      Sample docs = samples.take(link, ours);
      if (!(docs.extraction() instanceof Extraction.Moved moved)) {
        return scope.enteringAt(docs.url());
      }
      site.probes().note(link + " redirects out of the scope, to " + moved.target() + ".");
    } catch (BlzException e) {
      // The docs' host may be down or closed to crawlers; the rest of the site is still worth it.
      site.probes().note(link + " was left out. " + e.getMessage());
    }
    return scope;
  }
}
