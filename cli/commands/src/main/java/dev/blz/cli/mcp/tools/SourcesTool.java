package dev.blz.cli.mcp.tools;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.catalog.Checkup;
import dev.blz.library.catalog.Listing;
import dev.blz.library.catalog.SourceInfo;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.history.Differ;
import dev.blz.library.history.Difference;
import dev.blz.library.history.Difference.PageChange;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tool {@code blz}: what the library holds, and changes to it. */
final class SourcesTool {
  private static final List<String> LISTING_DETAILS =
      List.of(
          "tags",
          "aliases",
          "category",
          "npmAliases",
          "githubAliases",
          "origin",
          "descriptor",
          "sha256",
          "etag",
          "lastModified");

  enum Action {
    LIST,
    INFO,
    CHECK,
    DIFF,
    ADD,
    REFRESH,
    REMOVE;

    boolean writes() {
      return this == ADD || this == REFRESH || this == REMOVE;
    }
  }

  /** BLZ's {@code kind} and {@code limit} concern its registry, and there is none here. */
  @JsonIgnoreProperties({"kind", "limit"})
  record Call(
      @Nullable Action action,
      @Nullable String alias,
      @Nullable String url,
      boolean force,
      boolean all,
      boolean reindex,
      @Nullable String query,
      @Nullable Integer from,
      @Nullable Integer to,
      @Nullable Integer offset,
      @Nullable Integer maxTokens) {

    Action meant() {
      if (action != null) {
        return action;
      }
      if (url != null || force) {
        return Action.ADD;
      }
      return (reindex || all) ? Action.REFRESH : alias != null ? Action.INFO : Action.LIST;
    }

    String requiredAlias() {
      return ToolArguments.required(alias, "alias");
    }
  }

  private final Library library;
  private final Catalog catalog;
  private final WorkerCalls errands;
  private final Crawling crawling;
  private final boolean readOnly;

  SourcesTool(Library library, WorkerCalls errands, Crawling crawling, boolean readOnly) {
    this.library = library;
    this.errands = errands;
    this.crawling = crawling;
    this.readOnly = readOnly;
    catalog = new Catalog(library, Clock.systemUTC());
  }

  ToolResult answer(Call call, TokenBudget allowance, Settings settings) {
    if (readOnly && call.meant().writes()) {
      throw new BlzException(
          ErrorCode.NEEDS_CONSENT,
          "This server is read-only.",
          "The user can make the change with blz in a shell.");
    }
    return switch (call.meant()) {
      case LIST -> list(call, allowance);
      case INFO -> info(call.requiredAlias());
      case CHECK -> check(call, allowance);
      case DIFF -> diff(call, allowance);
      case ADD ->
          crawling.add(
              Crawling.Wish.of(
                  ToolArguments.required(call.url(), "url"), call.alias(), call.force()),
              settings);
      case REFRESH -> refresh(call, settings);
      case REMOVE -> remove(call.requiredAlias(), settings);
    };
  }

  private ToolResult list(Call call, TokenBudget allowance) {
    String wanted = requireNonNullElse(call.query(), "").toLowerCase(Locale.ROOT);
    List<JsonNode> sources =
        catalog.list().stream()
            .filter(source -> wordsOf(source).contains(wanted))
            .<JsonNode>map(
                source -> Json.MAPPER.<ObjectNode>valueToTree(source).remove(LISTING_DETAILS))
            .toList();
    return allowance.page(
        sources,
        ToolArguments.offset(call.offset()),
        sources.size(),
        some ->
            new ToolResult(Action.LIST, ToolResult.count(sources.size(), "source") + ".")
                .with("sources", some));
  }

  private static String wordsOf(Listing source) {
    return String.join(" ", source.alias(), source.url(), requireNonNullElse(source.name(), ""))
        .toLowerCase(Locale.ROOT);
  }

  private ToolResult info(String alias) {
    SourceInfo info = catalog.info(alias);
    return new ToolResult(
            Action.INFO,
            "%s [%s], %s."
                .formatted(info.alias(), info.state(), ToolResult.count(info.pages(), "page")))
        .withAll(info);
  }

  private ToolResult check(Call call, TokenBudget allowance) {
    List<Checkup> checkups =
        (call.alias() == null ? library.aliases() : List.of(call.alias()))
            .stream().map(catalog::check).toList();
    long healthy =
        checkups.stream().filter(checkup -> checkup.status() == Checkup.Status.HEALTHY).count();
    String message = healthy + " of " + ToolResult.count(checkups.size(), "source") + " healthy.";
    return allowance.page(
        checkups,
        ToolArguments.offset(call.offset()),
        checkups.size(),
        some -> new ToolResult(Action.CHECK, message).with("checks", some));
  }

  private ToolResult diff(Call call, TokenBudget allowance) {
    Difference whole = new Differ(library).diff(call.requiredAlias(), call.from(), call.to());
    List<PageChange> changes =
        Stream.of(whole.added(), whole.modified(), whole.removed()).flatMap(List::stream).toList();
    String message =
        whole.from() == 0
            ? "There is no revision before " + whole.to() + " to compare it with."
            : "Revision %d to %d: %d new, %d modified, %d removed."
                .formatted(
                    whole.from(),
                    whole.to(),
                    whole.added().size(),
                    whole.modified().size(),
                    whole.removed().size());
    return allowance.page(
        changes,
        ToolArguments.offset(call.offset()),
        changes.size(),
        some -> new ToolResult(Action.DIFF, message).withAll(part(whole, Set.copyOf(some))));
  }

  private static Difference part(Difference whole, Set<PageChange> shown) {
    UnaryOperator<List<PageChange>> only =
        changes -> changes.stream().filter(shown::contains).toList();
    return new Difference(
        whole.alias(),
        whole.from(),
        whole.to(),
        only.apply(whole.added()),
        only.apply(whole.modified()),
        only.apply(whole.removed()),
        whole.unchanged());
  }

  private ToolResult refresh(Call call, Settings settings) {
    List<String> aliases = call.all() ? library.aliases() : List.of(call.requiredAlias());
    if (call.reindex()) {
      return reindex(aliases.stream().map(alias -> library.get(alias).alias()).toList(), settings);
    }
    return call.all()
        ? crawling.syncEach(aliases, settings)
        : crawling.sync(Action.REFRESH, call.requiredAlias(), SyncMode.INCREMENTAL, null, settings);
  }

  private ToolResult reindex(List<String> aliases, Settings settings) {
    return errands.run(
        Action.REFRESH,
        settings,
        errand -> {
          aliases.forEach(alias -> errand.control().rebuildIndex(alias));
          return new ToolResult(Action.REFRESH, "Indexed again from the stored pages.")
              .with("reindexed", aliases);
        });
  }

  private ToolResult remove(String alias, Settings settings) {
    return errands.run(
        Action.REMOVE,
        settings,
        errand -> {
          String name = errand.session().requireSourceOrJob(library, alias);
          errand.control().remove(name);
          return new ToolResult(Action.REMOVE, "Deleted " + name + ".")
              .with("alias", name)
              .with("removed", true);
        });
  }
}
