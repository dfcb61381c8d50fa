package dev.blz.activities.discovery.survey;

import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.discovery.scope.ScopeFinder;
import dev.blz.activities.discovery.scope.ScopeMatcher;
import dev.blz.activities.discovery.survey.PageSampler.Sample;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.error.BlzException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import okhttp3.HttpUrl;

/** Completes the scope that {@link ScopeFinder} proposes, by fetching its docs links. */
final class ScopeResolver {
  private ScopeResolver() {}

  static Scope resolve(HttpUrl typed, Sample start, PageSampler sampler, Consumer<String> notes) {
    ScopeFinder.Proposal proposal = ScopeFinder.find(typed, start.asStart());
    Scope scope = proposal.scope();
    for (String link : proposal.docsLinks()) {
      scope = addDocsLink(scope, link, sampler, notes);
    }
    for (String list : sampler.existing(ScopeFinder.doxygenIndexUrls(start.asStart()))) {
      scope = scope.withSeed(list);
    }
    if (!NormalizedUrl.keyOf(start.url()).equals(NormalizedUrl.keyOf(typed.toString()))) {
      notes.accept(
          "%s redirects to %s; the scope is %s.".formatted(typed, start.url(), scope.describe()));
    }
    if (!scope.docsRoots().isEmpty() && !scope.docsRoots().equals(scope.roots())) {
      notes.accept("The docs are under " + String.join(" and ", scope.docsRoots()) + ".");
    }
    return scope;
  }

  /** Adds a docs link's final URL as a seed, if that is in scope or on a subdomain of the site. */
  private static Scope addDocsLink(
      Scope scope, String link, PageSampler sampler, Consumer<String> notes) {
    ScopeMatcher matcher = new ScopeMatcher(scope);
    String domain = "." + WebUrls.hostWithoutWww(HttpUrl.get(scope.home()));
    Predicate<String> isAllowed =
        url ->
            matcher.covers(url)
                || (!matcher.isOnSite(url) && HttpUrl.get(url).host().endsWith(domain));
    try {
      Sample docs = sampler.sample(link, isAllowed);
      if (!(docs.extraction() instanceof Extraction.Moved moved)) {
        return scope.withSeed(docs.url());
      }
      notes.accept(link + " redirects out of the scope, to " + moved.target() + ".");
    } catch (BlzException e) {
      // The docs host may be down or forbid crawling, but the rest of the site is still useful.
      notes.accept(link + " was left out. " + e.getMessage());
    }
    return scope;
  }
}
