package dev.blz.activities.discovery.frontier;

import dev.blz.activities.discovery.scope.UrlGroup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One line of a plan.
 *
 * @param id switches the group in {@code Selection.groups}
 * @param examples the first few of its URLs
 */
public record GroupCount(String id, String label, int count, boolean kept, List<String> examples) {
  private static final int EXAMPLES = 3;

  static List<GroupCount> of(Collection<Candidate> candidates) {
    Map<UrlGroup, List<Candidate>> groups = new TreeMap<>(UrlGroup.PLAN_ORDER);
    candidates.stream()
        .filter(candidate -> candidate.sameAs == null && candidate.state != CandidateState.TOO_DEEP)
        .forEach(
            candidate ->
                groups.computeIfAbsent(candidate.group, group -> new ArrayList<>()).add(candidate));
    return groups.entrySet().stream().map(group -> of(group.getKey(), group.getValue())).toList();
  }

  /** A group of which only a part is wanted counts that part. */
  private static GroupCount of(UrlGroup group, List<Candidate> members) {
    List<Candidate> wanted =
        members.stream()
            .filter(
                page -> page.state == CandidateState.WANTED || page.state == CandidateState.KEPT)
            .toList();
    List<Candidate> shown = wanted.isEmpty() ? members : wanted;
    List<String> examples = shown.stream().limit(EXAMPLES).map(page -> page.url).toList();
    return new GroupCount(group.id(), group.label(), shown.size(), !wanted.isEmpty(), examples);
  }
}
