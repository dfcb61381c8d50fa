package dev.blz.activities.discovery.frontier;

import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.web.Link;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Strategy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Takes in the visits of a crawl, strictly in the order of its {@link VisitQueue}. */
final class VisitProcessor {
  private static final int EXPANSION_DEPTH = 3;
  private static final int EXPANSION_PAGES = 100;
  private static final int MOST_REDIRECTS = 10;

  final UrlAdmission intake;
  final DuplicateDetector duplicates;
  final MenuOrder menus = new MenuOrder();

  /** The index's entries, or else the pages where the crawl starts. */
  final List<Candidate> opening;

  private final Survey survey;
  private final Visits visits;
  private final Candidates candidates;
  private final VisitQueue line;
  private final boolean followsLinks;
  private final Set<Integer> seenLinkTexts = new HashSet<>();
  private final List<String> leftovers = new ArrayList<>();

  /** Listed pages wait for the opening, so that its menus decide what a limit keeps. */
  private final List<Candidate> held = new ArrayList<>();

  private int end;
  private int limit;

  VisitProcessor(Survey survey, Selection selection, Visits visits) {
    this.survey = survey;
    this.visits = visits;
    boolean discovers = survey.strategy() == Strategy.DISCOVER;
    Survey.Offer offer = selection.expand() ? survey.offer() : null;
    followsLinks =
        discovers ? !survey.scope().roots().isEmpty() : offer != null && !offer.fromSitemap();
    intake =
        new UrlAdmission(
            survey,
            selection,
            discovers ? selection.depth() : Math.min(selection.depth(), EXPANSION_DEPTH));
    candidates = intake.candidates;
    line = intake.line;
    duplicates = new DuplicateDetector(intake.grouper);
    limit = selection.limit();
    opening =
        discovers
            ? intake.list(survey.scope().entries(), DiscoveredBy.ENTRY)
            : intake.list(survey.entryUrls(), DiscoveredBy.INDEX);
    opening.forEach(intake::lineUp);
    end = line.size();
    if (!discovers && followsLinks) {
      held.addAll(intake.list(survey.scope().entries(), DiscoveredBy.ENTRY));
    }
    if (discovers || offer != null) {
      held.addAll(intake.list(survey.sitemap().keySet(), DiscoveredBy.SITEMAP));
    }
  }

  /** Takes in every visit whose turn has come. Returns whether the walk is over. */
  boolean advance() {
    while (room() > 0) {
      Candidate head = line.head(room(), end).orElse(null);
      if (head == null) {
        if (!refill()) {
          return true;
        }
        continue;
      }
      if (head.state == CandidateState.PASSAGE && !followsLinks) {
        candidates.mark(head, CandidateState.REFUSED, head.reason);
      }
      Optional<Visit> visit = head.state.isPending() ? visits.find(head.url) : Optional.empty();
      if (head.state.isPending() && visit.isEmpty()) {
        return false;
      }
      line.removeHead(room(), end);
      visit.ifPresent(found -> settle(head, found));
    }
    return true;
  }

  /** How many more pages may be kept. */
  int room() {
    return limit - candidates.count(CandidateState.KEPT);
  }

  boolean needsVisit(Candidate candidate) {
    return candidate.state == CandidateState.WANTED
        || (candidate.state == CandidateState.PASSAGE && followsLinks);
  }

  boolean isIndexed() {
    return survey.strategy() == Strategy.INDEX;
  }

  boolean followsLinks() {
    return followsLinks;
  }

  void alsoVisit(List<String> urls) {
    leftovers.addAll(urls);
  }

  /** Lines up the next stage when one has run out. Returns whether there was any. */
  private boolean refill() {
    if (end != Integer.MAX_VALUE) {
      end = Integer.MAX_VALUE;
      held.forEach(intake::lineUp);
      if (isIndexed() && followsLinks) {
        limit = Math.min(limit, candidates.count(CandidateState.KEPT) + EXPANSION_PAGES);
      }
      return true;
    }
    if (followsLinks
        && candidates.count(CandidateState.KEPT) == 0
        && candidates.count(CandidateState.DETOUR) > 0) {
      candidates.all().stream()
          .filter(page -> page.state == CandidateState.DETOUR)
          .forEach(this::openDetour);
      return true;
    }
    if (leftovers.isEmpty()) {
      return false;
    }
    leftovers.removeIf(
        url -> candidates.find(url).filter(known -> known.state.isVisited()).isPresent());
    intake.list(leftovers, DiscoveredBy.KNOWN).forEach(intake::lineUp);
    leftovers.clear();
    return true;
  }

  private void openDetour(Candidate candidate) {
    candidates.mark(candidate, CandidateState.PASSAGE, candidate.reason);
    intake.lineUp(candidate);
  }

  private void settle(Candidate candidate, Visit visit) {
    candidate.visit = visit;
    if (visit instanceof Visit.Stored page) {
      settlePage(candidate, page);
    } else if (visit instanceof Visit.Moved moved) {
      settleMove(candidate, moved.target());
    } else if (visit instanceof Visit.Skipped skipped) {
      candidates.mark(candidate, CandidateState.DROPPED, skipped.reason());
      follow(candidate, true);
    } else if (visit instanceof Visit.Failed failed) {
      boolean passage = candidate.state == CandidateState.PASSAGE && failed.gone();
      candidates.mark(
          candidate, passage ? CandidateState.DROPPED : CandidateState.FAILED, failed.error());
      intake.respell(candidate);
    }
  }

  private void settleMove(Candidate candidate, String url) {
    Candidate target =
        candidate.redirects < MOST_REDIRECTS ? intake.move(candidate, url).orElse(null) : null;
    if (target == null || target.original() == candidate) {
      candidates.mark(
          candidate, CandidateState.FAILED, "redirects that lead to no page, last to " + url);
      return;
    }
    candidate.sameAs = target;
    menus.follow(candidate, target);
    candidates.mark(candidate, CandidateState.DROPPED, "moved to " + url);
  }

  private void settlePage(Candidate candidate, Visit.Stored page) {
    if (isSoft404(candidate, page)) {
      String reason = "the site's page for any unknown path (a soft 404)";
      candidates.mark(
          candidate, candidate.isNamed() ? CandidateState.FAILED : CandidateState.DROPPED, reason);
      return;
    }
    if (page.language() != null) {
      intake.weighLanguage(candidate, page.language());
    }
    if (candidate.state == CandidateState.PASSAGE) {
      candidates.mark(candidate, CandidateState.DROPPED, candidate.reason);
      follow(candidate, false);
    } else if (candidate.state == CandidateState.WANTED) {
      keepOnce(candidate, page);
      follow(candidate, candidate.state != CandidateState.KEPT);
    }
  }

  /** A site that answers every path with its home page still has a home page. */
  boolean isSoft404(Candidate candidate, Visit.Stored page) {
    Survey.NotFoundPage notFound = survey.notFound();
    return notFound != null
        && (notFound.textHash().equals(page.textHash()) || page.title().equals(notFound.title()))
        && !candidate.via.contains(DiscoveredBy.ENTRY)
        && !intake.grouper.isRoot(candidate.address);
  }

  private void keepOnce(Candidate candidate, Visit.Stored page) {
    Candidate earlier = duplicates.find(page).orElse(null);
    if (earlier != null && !duplicates.isBetter(candidate, page, earlier)) {
      repeat(candidate, earlier);
      return;
    }
    if (earlier != null) {
      repeat(earlier, candidate);
    }
    candidates.mark(candidate, CandidateState.KEPT, "");
    duplicates.remember(candidate, page);
  }

  private void repeat(Candidate copy, Candidate original) {
    copy.sameAs = original;
    candidates.mark(copy, CandidateState.DROPPED, "the same page as " + original.url);
  }

  /**
   * @param suspect whether the page may be one that the site gives for every path, whose relative
   *     links would never end
   */
  private void follow(Candidate page, boolean suspect) {
    if (!followsLinks || page.via.contains(DiscoveredBy.KNOWN)) {
      return;
    }
    List<Link> links = visits.links(page.url);
    boolean seenBefore =
        suspect && !seenLinkTexts.add(links.stream().map(Link::text).toList().hashCode());
    if (!seenBefore || page.firstHand) {
      menus.add(page, intake.follow(page, links));
    }
  }
}
