package dev.blz.library.store;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.page.PageId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The result of checking all of a source's files.
 *
 * @param problems damage that only fetching again can repair
 * @param indexSound false if the index needs rebuilding, which needs no network
 */
public record Verification(List<String> problems, boolean indexSound) {
  /** Reads every page of the current revision and every byte of the index. It takes no lock. */
  public static Verification of(Library library, String alias) {
    try {
      Source source = library.get(alias);
      Verification found = new Verification(problems(source), IndexBuilder.isSound(source));
      return found.isSound() || source.isCurrent() ? found : of(library, alias);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (BlzException e) {
      if (e.code() != ErrorCode.DAMAGED) {
        throw e;
      }
      return new Verification(List.of(e.problem().message()), false);
    }
  }

  /** The first problem of each earlier revision that has one, by its number. */
  public static Map<Integer, String> ofEarlierRevisions(Source source) {
    Map<Integer, String> problems = new TreeMap<>();
    Set<PageId> sound = new HashSet<>();
    for (RevisionInfo info : source.revisions()) {
      try {
        if (info.number() != source.revision()) {
          for (PageRef page : source.content(info.number()).pages()) {
            if (!sound.contains(page.id())) {
              var unused = source.folder().pages().get(page.id());
              sound.add(page.id());
            }
          }
        }
      } catch (BlzException damage) {
        problems.put(info.number(), damage.problem().message());
      }
    }
    return problems;
  }

  public boolean isSound() {
    return problems.isEmpty() && indexSound;
  }

  private static List<String> problems(Source source) {
    var unused = source.index(); // This throws if the entries are damaged.
    List<String> problems =
        source.pageRefs().stream()
            .filter(page -> !source.folder().pages().has(page.id()))
            .map(
                page ->
                    "The stored copy of %s is missing or altered (%s)."
                        .formatted(page.url(), source.folder().pages().file(page.id())))
            .toList();
    if (problems.isEmpty()
        && source.revision() > 0
        && !source.content().checksum().equals(source.content().info().checksum())) {
      return List.of("The text of revision " + source.revision() + " does not match its checksum.");
    }
    return problems;
  }
}
