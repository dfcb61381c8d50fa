package dev.blz.cli.commands.jobs;

import dev.blz.activities.embedding.EmbeddingPolicy;
import dev.blz.cli.commands.framework.Quantities;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Source;
import java.util.Optional;

/** Words the one line about search by meaning that follows a new source. */
final class SemanticNote {
  private SemanticNote() {}

  static Optional<String> of(Source source, Settings settings, boolean inBackground) {
    EmbeddingPolicy policy = new EmbeddingPolicy(settings);
    if (policy.embedsUnasked(source)) {
      return Optional.of(
          inBackground
              ? "Vectors for search by meaning are being made in the background."
              : "No background worker can make vectors here. Run: blz embed " + source.alias());
    }
    return policy
        .offerFor(source)
        .map(
            offer ->
                "To also find answers that use other words, run `blz embed %s` (%s)."
                    .formatted(source.alias(), cost(offer)));
  }

  private static String cost(EmbeddingPolicy.Offer offer) {
    if (offer.time() == null) {
      return "it sends the text to your embedding service";
    }
    return "about "
        + Quantities.duration(offer.time())
        + " on this machine"
        + (offer.downloadMegabytes() == 0
            ? ""
            : ", after a download of " + offer.downloadMegabytes() + " MB");
  }
}
