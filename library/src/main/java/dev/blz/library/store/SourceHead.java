package dev.blz.library.store;

import dev.blz.library.source.SourceFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A source's {@code source.json}. Replacing that file is the atomic step that publishes a change.
 *
 * @param revision the number of the current revision; 0 if there is no content
 * @param lastNumber the highest revision number ever used under this alias
 * @param revisions those that have not been deleted, oldest first
 * @param entriesFile the name of the file with the {@code llms.txt} entries, if there are any
 */
public record SourceHead(
    SourceFacts facts,
    int revision,
    int lastNumber,
    List<RevisionInfo> revisions,
    @Nullable String entriesFile) {
  /** Gives the writer a source's head, which {@link Source} keeps out of its own public methods. */
  public static SourceHead of(Source source) {
    return source.head();
  }

  Optional<RevisionInfo> find(int number) {
    return revisions.stream().filter(info -> info.number() == number).findFirst();
  }

  public Optional<RevisionInfo> current() {
    return find(revision);
  }

  /** Identifies this state of the source. The matching Lucene commit carries the same stamp. */
  public String stamp() {
    return revision + " " + current().map(RevisionInfo::checksum).orElse("") + " " + entriesFile;
  }

  public SourceHead withFacts(SourceFacts other) {
    return new SourceHead(other, revision, lastNumber, revisions, entriesFile);
  }

  public SourceHead withEntriesFile(@Nullable String other) {
    return new SourceHead(facts, revision, lastNumber, revisions, other);
  }

  public SourceHead withRevisions(List<RevisionInfo> kept) {
    return new SourceHead(facts, revision, lastNumber, kept, entriesFile);
  }

  public SourceHead withoutContent() {
    return new SourceHead(facts, 0, lastNumber, revisions, entriesFile);
  }

  public SourceHead withCurrent(RevisionInfo info) {
    List<RevisionInfo> all = new ArrayList<>(revisions);
    all.removeIf(other -> other.number() == info.number());
    all.add(info);
    return new SourceHead(
        facts, info.number(), Math.max(lastNumber, info.number()), all, entriesFile);
  }
}
