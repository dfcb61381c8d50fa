package dev.blz.activities.embedding;

import dev.blz.activities.embedding.local.LocalModel;
import dev.blz.activities.embedding.model.SemanticSettings;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Source;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether a new source gets vectors unasked, and else whether to offer them. */
public record EmbeddingPolicy(Settings settings) {
  /** Keywords find nearly everything in a smaller source. */
  private static final int MIN_CHUNKS_TO_OFFER = 200;

  // Both were measured on three manuals with the default model.
  private static final int LINES_PER_CHUNK = 18;
  private static final int CHUNKS_PER_SECOND_AND_CORE = 20;

  /**
   * What embedding a source would cost.
   *
   * @param time on this machine, or null if a service would do it
   * @param downloadMegabytes of the model and its runtime, or 0 if they are here
   */
  public record Offer(@Nullable Duration time, int downloadMegabytes) {}

  public boolean embedsUnasked(Source source) {
    return lacksVectors(source)
        && switch (settings.get(SemanticSettings.MODE)) {
          case OFF -> false;
          case AUTO ->
              !ConfiguredModel.isRemote(settings) && LocalModel.downloadMegabytes(settings) == 0;
          case ON -> true;
        };
  }

  /** Returns empty if vectors would not help the source, or it has or will get them. */
  public Optional<Offer> offerFor(Source source) {
    int chunks = source.lines() / LINES_PER_CHUNK;
    if (!lacksVectors(source) || chunks < MIN_CHUNKS_TO_OFFER || embedsUnasked(source)) {
      return Optional.empty();
    }
    if (ConfiguredModel.isRemote(settings)) {
      return Optional.of(new Offer(null, 0));
    }
    if (settings.get(SemanticSettings.MODEL).equals(SemanticSettings.MODEL.defaultValue())
        && !isInLatinLetters(source)) {
      return Optional.empty();
    }
    int perSecond = CHUNKS_PER_SECOND_AND_CORE * Runtime.getRuntime().availableProcessors();
    return Optional.of(
        new Offer(Duration.ofSeconds(chunks / perSecond), LocalModel.downloadMegabytes(settings)));
  }

  private static boolean lacksVectors(Source source) {
    return source.pages() > 0 && !source.facts().recipe().semantic();
  }

  /** The default model knows only English. */
  private static boolean isInLatinLetters(Source source) {
    long others =
        source.pageRefs().stream()
            .filter(
                page ->
                    page.title()
                        .codePoints()
                        .filter(Character::isLetter)
                        .anyMatch(
                            c -> Character.UnicodeScript.of(c) != Character.UnicodeScript.LATIN))
            .count();
    return 2 * others < source.pages();
  }
}
