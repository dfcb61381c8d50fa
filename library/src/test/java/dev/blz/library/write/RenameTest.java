package dev.blz.library.write;

import static dev.blz.library.store.TestLibrary.page;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.library.citation.Citation;
import dev.blz.library.citation.ReferenceResolver;
import dev.blz.library.citation.Retriever;
import dev.blz.library.citation.Surroundings;
import dev.blz.library.error.BlzException;
import dev.blz.library.store.TestLibrary;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RenameTest {
  @TempDir Path folder;
  private TestLibrary docs;

  @BeforeEach
  void open() {
    docs = new TestLibrary(folder);
  }

  @AfterEach
  void close() {
    docs.close();
  }

  /** Publishes a text, and returns the citation of its line. */
  private String publish(String alias, String text) {
    int revision = docs.publish(alias, page("a", "A", text)).revision();
    return alias + "@" + revision + ":" + docs.library.get(alias).lines();
  }

  private String read(String citation) {
    Citation cited = new ReferenceResolver(docs.library).resolve(citation, null);
    return new Retriever(docs.library)
        .get(List.of(cited), Surroundings.NONE, null)
        .requests()
        .get(0)
        .snippet();
  }

  @Test
  void theSourceIsFoundUnderItsNewAliasAndItsOldCitationsRead() {
    String first = publish("old", "Herons.");
    String second = publish("old", "Cranes.");

    docs.writer.rename("old", "new");

    assertThat(docs.library.aliases()).containsExactly("new");
    assertThat(docs.verify("new").isSound()).isTrue();
    assertThat(List.of(read(first), read(second), read(second.replace("@2", ""))))
        .containsExactly("Herons.", "Cranes.", "Cranes.");
    assertThat(read("old:A")).contains("Cranes.");
    assertThat(publish("new", "Storks.")).startsWith("new@3:");
    assertThatThrownBy(() -> docs.library.get("old"))
        .isInstanceOfSatisfying(
            BlzException.class, e -> assertThat(e.problem().hint()).contains("renamed to 'new'"));
  }

  @Test
  void aTakenAliasIsRefused() {
    String citation = publish("one", "Herons.");
    var unused = publish("two", "Cranes.");

    assertThatThrownBy(() -> docs.writer.rename("two", "one")).hasMessageContaining("is taken");
    assertThat(read(citation)).isEqualTo("Herons.");
  }

  @Test
  void whateverIsRenamedRemovedOrAddedACitationReadsItsTextOrNone() {
    Random random = new Random(7);
    Map<String, String> texts = new HashMap<>();
    Map<String, Set<String>> citationsOf = new HashMap<>();
    for (int step = 0; step < 40; step++) {
      String alias = "s" + random.nextInt(3);
      String other = "s" + random.nextInt(3);
      int action = citationsOf.containsKey(alias) ? random.nextInt(5) : 0;
      if (action == 0) {
        String citation = publish(alias, "Text " + step);
        assertThat(texts.put(citation, "Text " + step)).isNull();
        citationsOf.computeIfAbsent(alias, first -> new HashSet<>()).add(citation);
      } else if (action == 1) {
        docs.writer.remove(alias);
        citationsOf.remove(alias);
      } else if (!citationsOf.containsKey(other)) {
        docs.writer.rename(alias, other);
        citationsOf.put(other, citationsOf.remove(alias));
      }
      texts.forEach(
          (citation, text) -> {
            if (citationsOf.values().stream().anyMatch(kept -> kept.contains(citation))) {
              assertThat(read(citation)).isEqualTo(text);
            } else {
              assertThatThrownBy(() -> read(citation)).isInstanceOf(BlzException.class);
            }
          });
    }
  }
}
