package dev.blz.activities.discovery.frontier;

import dev.blz.activities.discovery.scope.EditionDetector;
import dev.blz.activities.discovery.scope.UrlClassifier;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.library.source.Selection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes in the URLs that a crawl meets, and lines up those that are wanted. */
final class UrlAdmission {
  /** Bounds the memory that a site with endless unwanted links can take. */
  private static final int MOST_REFUSED = 100_000;

  final UrlClassifier grouper;
  final UrlFilter rules;
  final Candidates candidates = new Candidates(this::permits);
  final VisitQueue line = new VisitQueue();
  private final EditionDetector editions;
  private final int maxDepth;
  private final int entries;
  private final List<NormalizedUrl> fresh = new ArrayList<>();

  UrlAdmission(Survey survey, Selection selection, int maxDepth) {
    this.grouper = new UrlClassifier(survey.scope());
    this.editions = new EditionDetector(survey.scope(), grouper, candidates::hasPage);
    this.rules = new UrlFilter(survey, selection, grouper, editions);
    this.maxDepth = maxDepth;
    this.entries = survey.scope().entries().size();
  }

  private boolean permits(String url) {
    return rules.permits(url);
  }

  /** Takes in the pages that a list names, without lining them up. */
  List<Candidate> list(Collection<String> urls, DiscoveredBy via) {
    List<Candidate> listed =
        urls.stream().map(url -> meet(url, via)).filter(Objects::nonNull).toList();
    weighFresh();
    for (Candidate candidate : listed) {
      candidate.firstHand = true;
      reach(candidate, via, 0);
    }
    return listed;
  }

  /** Takes in the links of a page, its navigation first. Returns that navigation. */
  List<Candidate> follow(Candidate page, List<Link> links) {
    List<Link> ordered = links.stream().sorted(Comparator.comparing(Link::place)).toList();
    List<@Nullable Candidate> targets = new ArrayList<>();
    ordered.forEach(link -> targets.add(meet(link.url(), DiscoveredBy.LINK)));
    weighFresh();
    List<Candidate> menu = new ArrayList<>();
    for (int i = 0; i < ordered.size(); i++) {
      Candidate target = targets.get(i);
      if (target != null) {
        follow(page, ordered.get(i), target);
        if (ordered.get(i).place() == Link.Place.NAVIGATION) {
          menu.add(target);
        }
      }
    }
    return menu;
  }

  private void follow(Candidate page, Link link, Candidate target) {
    if (link.place() == Link.Place.ALTERNATE) {
      reconsider(editions.meetAlternate(target.address));
    }
    if (!target.state.isVisited()) {
      target.firstHand |= page.state == CandidateState.KEPT;
      reach(target, via(page, link.place(), target), page.depth + levels(link));
      lineUp(target);
    }
    respell(target);
  }

  /** The next page is a sibling, but whoever lowers the depth does not want the whole chain. */
  private int levels(Link link) {
    return link.next() && maxDepth >= Selection.DEFAULT.depth() ? 0 : 1;
  }

  private DiscoveredBy via(Candidate page, Link.Place place, Candidate target) {
    DiscoveredBy via =
        switch (place) {
          case NAVIGATION -> DiscoveredBy.MENU;
          case CONTENT -> DiscoveredBy.TEXT;
          case ALTERNATE, OTHER -> DiscoveredBy.LINK;
        };
    return via == DiscoveredBy.LINK
            || target.via.contains(via)
            || grouper.speaksFor(page.address, target.address)
        ? via
        : DiscoveredBy.LINK;
  }

  /** The candidate that a visit was sent on to, which inherits what spoke for the first. */
  Optional<Candidate> move(Candidate from, String url) {
    Optional<Candidate> moved = NormalizedUrl.parse(url).map(address -> exactly(url, address));
    // Later, such a redirect is as likely a retired page that went to the archive.
    if (moved.isPresent() && candidates.count(CandidateState.KEPT) <= entries) {
      reconsider(editions.adopt(from.address, moved.get().address));
    }
    weighFresh();
    moved.ifPresent(
        target -> {
          target.firstHand |= from.firstHand;
          target.redirects = from.redirects + 1;
          reach(
              target,
              from.via.contains(DiscoveredBy.INDEX) ? DiscoveredBy.INDEX : DiscoveredBy.MENU,
              from.depth);
          if (target.state == CandidateState.DETOUR && from.state == CandidateState.PASSAGE) {
            candidates.mark(target, CandidateState.PASSAGE, target.reason);
          }
          if (target.state.isPending()) {
            line.followUp(target);
          }
        });
    return moved;
  }

  /** Tries the next spelling of a page that proved gone, if there is one. */
  void respell(Candidate candidate) {
    candidate
        .nextSpelling()
        .ifPresent(
            url -> {
              candidate.url = url;
              candidate.visit = null;
              decide(candidate);
              line.followUp(candidate);
            });
  }

  void lineUp(Candidate candidate) {
    if (candidate.state.isPending()) {
      line.append(candidate);
    }
  }

  /** Learns from the language that a page declares whether its folder is a translation. */
  void weighLanguage(Candidate page, String language) {
    reconsider(editions.meetPage(page.address, language));
  }

  private @Nullable Candidate meet(String url, DiscoveredBy via) {
    Candidate known = via == DiscoveredBy.ENTRY ? null : candidates.spelled(url);
    if (known != null) {
      return known;
    }
    NormalizedUrl address = NormalizedUrl.parse(url).orElse(null);
    if (address == null || (via != DiscoveredBy.INDEX && !grouper.isOnSite(address))) {
      return null;
    }
    known =
        via == DiscoveredBy.ENTRY ? candidates.withKeyOf(address) : candidates.withPageOf(address);
    if (known != null) {
      candidates.addSpelling(known, url);
      return known;
    }
    boolean crowded = candidates.count(CandidateState.REFUSED) - fresh.size() >= MOST_REFUSED;
    return crowded && rules.decide(url, address, Set.of(via)).state() == CandidateState.REFUSED
        ? null
        : exactly(url, address);
  }

  private Candidate exactly(String url, NormalizedUrl address) {
    Candidate known = candidates.withKeyOf(address);
    if (known != null) {
      candidates.addSpelling(known, url);
      return known;
    }
    fresh.add(address);
    return candidates.add(url, address);
  }

  private void reach(Candidate candidate, DiscoveredBy via, int depth) {
    boolean news = candidate.via.add(via) || depth < candidate.depth;
    candidate.depth = Math.min(candidate.depth, depth);
    if (news && !candidate.state.isVisited()) {
      decide(candidate);
    }
  }

  private void decide(Candidate candidate) {
    UrlFilter.Decision decision = rules.decide(candidate.url, candidate.address, candidate.via);
    candidate.group = decision.group();
    if (decision.state() == CandidateState.REFUSED || candidate.depth <= maxDepth) {
      // A detour that has been opened stays open.
      boolean opened =
          decision.state() == CandidateState.DETOUR && candidate.state == CandidateState.PASSAGE;
      candidates.mark(
          candidate, opened ? CandidateState.PASSAGE : decision.state(), decision.reason());
    } else if (decision.state() == CandidateState.WANTED) {
      candidates.mark(candidate, CandidateState.TOO_DEEP, "more than " + maxDepth + " links deep");
    } else {
      candidates.mark(candidate, CandidateState.REFUSED, decision.reason());
    }
  }

  private void weighFresh() {
    if (!fresh.isEmpty()) {
      List<String> folders = editions.meet(fresh);
      fresh.clear();
      reconsider(folders);
    }
  }

  /** Decides again about all in folders whose edition has become clear, kept pages too. */
  private void reconsider(List<String> folders) {
    if (folders.isEmpty()) {
      return;
    }
    for (Candidate candidate : candidates.all()) {
      if (!candidate.via.isEmpty() && folders.stream().anyMatch(candidate.key::startsWith)) {
        reconsider(candidate);
      }
    }
    for (Candidate copy : candidates.all()) {
      if (copy.visit instanceof Visit.Stored && copy.sameAs != null && copy.page().isEmpty()) {
        copy.sameAs = null;
        decide(copy);
        lineUp(copy);
      }
    }
  }

  private void reconsider(Candidate candidate) {
    UrlFilter.Decision decision = rules.decide(candidate.url, candidate.address, candidate.via);
    if (candidate.state == CandidateState.REFUSED) {
      decide(candidate);
      lineUp(candidate);
    } else if (decision.state() == CandidateState.REFUSED) {
      candidate.group = decision.group();
      candidates.mark(
          candidate,
          candidate.state.isVisited() ? CandidateState.DROPPED : CandidateState.REFUSED,
          decision.reason());
    }
  }
}
