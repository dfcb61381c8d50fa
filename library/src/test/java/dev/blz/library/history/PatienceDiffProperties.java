package dev.blz.library.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.PatchFailedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PatienceDiffProperties {
  @Property(seed = "3", tries = 30)
  void theChangesTurnTheOldTextIntoTheNew(@ForAll long seed) throws PatchFailedException {
    Random random = new Random(seed);
    int words = random.nextBoolean() ? 3 : 5_000;
    List<String> old =
        random.ints(random.nextInt(2_500), 0, words).mapToObj(Integer::toString).toList();
    List<String> now = new ArrayList<>(old);
    now.removeIf(line -> random.nextInt(20) == 0);
    Collections.rotate(now, random.nextInt(30));
    random.ints(40, 0, words).forEach(word -> now.add(random.nextInt(now.size() + 1), "" + word));

    assertThat(DiffUtils.diff(old, now, new PatienceDiff()).applyTo(old)).isEqualTo(now);
  }

  @Test
  void aLongPageThatGainsOneLineHasOneChange() {
    List<String> old =
        IntStream.range(0, 5_000).mapToObj(line -> line % 2 == 0 ? "" : "line " + line).toList();
    List<String> now = Stream.concat(Stream.of("first"), old.stream()).toList();

    assertThat(DiffUtils.diff(old, now, new PatienceDiff()).getDeltas()).hasSize(1);
  }
}
