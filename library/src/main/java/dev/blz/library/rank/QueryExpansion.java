package dev.blz.library.rank;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.blz.library.words.Language;
import dev.blz.library.words.Stemmer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the other words under which a source may have a query's word. */
final class QueryExpansion {
  /** An inflected form rarely differs from its stem in the first letters. */
  private static final int SHARED_PREFIX = 3;

  private static final float SYNONYM_WEIGHT = 0.4f;

  private static final Map<String, Set<String>> SYNONYMS = readGroups("synonyms.txt");
  private static final Map<String, Set<String>> ABBREVIATIONS = readGroups("abbreviations.txt");

  private final Vocabulary vocabulary;
  private final Set<Language> languages = EnumSet.noneOf(Language.class);

  QueryExpansion(SourceCollection collection) {
    vocabulary = new Vocabulary(collection);
    collection.members().forEach(member -> languages.addAll(member.index().languages()));
  }

  /** Returns the stems of a word's other forms in the sources' languages, and of its synonyms. */
  Map<String, Float> variantsOf(String form) {
    Map<String, Float> variants = new TreeMap<>();
    SYNONYMS
        .getOrDefault(Stemmer.stem(form), Set.of())
        .forEach(stem -> variants.put(stem, SYNONYM_WEIGHT));
    ABBREVIATIONS
        .getOrDefault(Stemmer.stem(form), Set.of())
        .forEach(stem -> variants.put(stem, Bm25Scorer.STEM_MATCH_WEIGHT));
    if (form.length() > SHARED_PREFIX && Stemmer.isEnglish(form)) {
      for (Language language : languages) {
        String stem = language.stem(form);
        vocabulary
            .formsOf(form.substring(0, SHARED_PREFIX), other -> language.stem(other).equals(stem))
            .keySet()
            .forEach(other -> variants.put(Stemmer.stem(other), Bm25Scorer.STEM_MATCH_WEIGHT));
      }
    }
    variants.remove(Stemmer.stem(form));
    return variants;
  }

  private static Map<String, Set<String>> readGroups(String resource) {
    Map<String, Set<String>> synonyms = new HashMap<>();
    try (InputStream in = requireNonNull(QueryExpansion.class.getResourceAsStream(resource))) {
      for (String line : new String(in.readAllBytes(), UTF_8).split("\n", -1)) {
        if (!line.isBlank() && !line.startsWith("#")) {
          List<String> stems = Stream.of(line.strip().split(" ")).map(Stemmer::stem).toList();
          stems.forEach(
              stem -> synonyms.computeIfAbsent(stem, first -> new HashSet<>()).addAll(stems));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return synonyms;
  }
}
