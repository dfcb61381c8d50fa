package dev.blz.library.search;

import static dev.blz.library.error.NextStep.Action.ADD_SOURCE;

import dev.blz.library.answer.Answer;
import dev.blz.library.catalog.Incompleteness;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.NextStep;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.project.ProjectScope;
import dev.blz.library.query.Reach;
import dev.blz.library.rank.SourceCollection;
import dev.blz.library.source.Alias;
import dev.blz.library.store.IndexedSource;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Searches a library. It is thread-safe. */
public final class Searcher {
  private final Library library;
  private final JobStore jobs;
  private final VectorSearchCache vectorCache;

  /** Builds a result while the sources are open. */
  private interface ResultReader<T> {
    T read(SourceCollection collection, RankedQuery ranked) throws IOException;
  }

  public Searcher(Library library) {
    this(library, VectorSearchCache.SHARED);
  }

  Searcher(Library library, VectorSearchCache vectorCache) {
    this.vectorCache = vectorCache;
    this.library = library;
    jobs = new JobStore(library.folder());
  }

  public SearchResult search(SearchRequest request) {
    long start = System.nanoTime();
    return rank(
        request,
        (collection, ranked) -> new QueryExecution(collection, request).run(ranked, start));
  }

  /**
   * Returns the sentences and code blocks that best answer a query, within a budget. The request's
   * options for paging and for snippets have no effect.
   */
  public Answer answer(SearchRequest request, int maxTokens) {
    return rank(
        request, (collection, ranked) -> new AnswerExecution(collection, ranked, maxTokens).run());
  }

  private <T> T rank(SearchRequest request, ResultReader<T> reader) {
    boolean verified = false;
    while (true) {
      List<IndexedSource> sources = new ArrayList<>();
      try {
        List<String> warnings = open(request, sources, verified);
        SourceCollection collection = new SourceCollection(sources);
        VectorSearch vectors = new VectorSearch(vectorCache, collection, request.settings);
        return reader.read(collection, RankedQuery.of(collection, request, vectors, warnings));
      } catch (BlzException e) {
        boolean outdated = !sources.stream().allMatch(open -> open.source().isCurrent());
        if (e.code() != ErrorCode.DAMAGED || (verified && !outdated)) {
          throw e;
        }
        verified |= !outdated;
      } catch (IOException | RuntimeException | InternalError e) {
        // Undetected index damage can throw any of these, so verify the indexes and retry once.
        if (verified) {
          throw new BlzException(
              ErrorCode.FAILED, "The search failed: " + e, "Run `blz doctor`.", e);
        }
        verified = true;
        library.distrustIndexes();
      } finally {
        sources.forEach(IndexedSource::close);
      }
    }
  }

  /**
   * Opens the requested sources into {@code sources}, and returns the warnings about them. With
   * {@code verify} it reads their entries at once, so that a source whose entries are damaged is
   * left out.
   */
  private List<String> open(SearchRequest request, List<IndexedSource> sources, boolean verify)
      throws IOException {
    Optional<ProjectScope> project =
        Optional.ofNullable(request.folder)
            .map(folder -> new ProjectScope(library, request.settings.home(), folder));
    ProjectScope.Sources chosen =
        project
            .map(scope -> scope.choose(request.sources))
            .orElse(new ProjectScope.Sources(request.sources, false, List.of()));
    List<String> named =
        chosen.aliases().stream().map(Alias::normalizeUnchecked).distinct().sorted().toList();
    boolean all = !chosen.ofProject() && (named.isEmpty() || named.contains("all"));
    List<String> warnings = new ArrayList<>(chosen.warnings());
    project.flatMap(scope -> scope.leftOut(request.query, chosen)).ifPresent(warnings::add);
    for (String alias : all ? library.aliases() : named) {
      try {
        if (verify) {
          var unused = library.read(alias, Source::index);
        }
        IndexedSource open = library.indexed(alias);
        sources.add(open);
        incompleteWarning(open.source()).ifPresent(warnings::add);
      } catch (BlzException e) {
        boolean mayBeADependency =
            e.code() == ErrorCode.NOT_FOUND
                && project.filter(ProjectScope::isInUnrecordedProject).isPresent();
        warnOrRethrow(alias, mayBeADependency ? suggestingDeps(e) : e, all || chosen.ofProject())
            .ifPresent(warnings::add);
      }
    }
    if (all && sources.isEmpty() && warnings.isEmpty()) {
      warnings.add(
          jobs.list().stream()
              .filter(job -> job.status().isOpen())
              .findFirst()
              .map(job -> Incompleteness.of(job, 0).warning())
              .orElse(
                  "The library is empty. Add a source with " + ADD_SOURCE.step().command() + "."));
    } else if (request.reach == Reach.INDEX
        && sources.stream().noneMatch(open -> open.source().hasIndex())) {
      warnings.add("None of these sources has an llms.txt index; search their headings instead.");
    }
    return warnings;
  }

  private static BlzException suggestingDeps(BlzException noSource) {
    Problem problem = noSource.problem();
    String nearest =
        problem.hint() != null && problem.hint().startsWith("Did you mean")
            ? problem.hint() + " "
            : "";
    return BlzException.withSteps(
        problem.code(),
        problem.message(),
        nearest + "If it is a dependency of this project, run %s.",
        NextStep.Action.ADD_DEPENDENCIES.step());
  }

  /**
   * Turns a failure to open a source into a warning, or rethrows it. A damaged source must not fail
   * a search of all, and a source whose first crawl has just begun is not an error.
   */
  private Optional<String> warnOrRethrow(String alias, BlzException e, boolean all) {
    if (all && e.code() == ErrorCode.DAMAGED) {
      return Optional.of(e.getMessage() + " It was not searched.");
    }
    if (e.code() != ErrorCode.NOT_FOUND) {
      throw e;
    }
    return all
        ? Optional.empty()
        : Optional.of(
            jobs.openJobFor(alias)
                .map(job -> Incompleteness.of(job, 0).warning())
                .orElseThrow(() -> e));
  }

  /** A crawl that has ended since the source was read has left nothing to warn of. */
  private Optional<String> incompleteWarning(Source source) {
    return Incompleteness.of(source, jobs)
        .filter(
            found ->
                source.isCurrent()
                    || library
                        .find(source.alias())
                        .filter(now -> now.shortfalls().isEmpty())
                        .isEmpty())
        .map(Incompleteness::warning);
  }
}
