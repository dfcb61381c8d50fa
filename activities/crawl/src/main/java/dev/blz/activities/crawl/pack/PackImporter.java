package dev.blz.activities.crawl.pack;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.crawl.notes.SourceNotes;
import dev.blz.activities.crawl.pack.PackControl.AddedSource;
import dev.blz.activities.crawl.pack.PackControl.PackRequest;
import dev.blz.activities.crawl.publish.RevisionWriter;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.pack.PackFormat;
import dev.blz.library.pack.PackReader;
import dev.blz.library.pack.PackedSource;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import dev.blz.library.source.Alias;
import dev.blz.library.source.Origin;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.store.Source;
import dev.blz.library.write.LibraryWriter;
import dev.blz.library.write.Publication;
import dev.blz.library.write.PublishResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Adds the sources of a pack. The pack is read twice, so that a bad one changes nothing. */
public record PackImporter(LibraryWriter writer) implements PackControl {
  /** A packed source as it will be in this library. */
  private record Copy(PackedSource packed, SourceFacts facts, List<PageId> pages) {}

  @Override
  public List<AddedSource> add(PackRequest request) {
    Map<String, Copy> copies = new LinkedHashMap<>();
    for (PackedSource packed : wanted(read(request, (source, page) -> {}), request.alias())) {
      String alias = Alias.normalize(requireNonNullElse(request.alias(), packed.alias()));
      requireFreeAlias(alias, request.replace());
      SourceFacts facts =
          packed.toFacts(alias, PackedRecipes.toSafe(packed.recipe(), request.typed()));
      copies.put(packed.alias(), new Copy(packed, facts, new ArrayList<>()));
    }
    var unused =
        read(
            request,
            (source, page) ->
                Optional.ofNullable(copies.get(source.alias()))
                    .ifPresent(copy -> copy.pages().add(writer.store(copy.facts().alias(), page))));
    return copies.values().stream().map(copy -> publish(copy, request.typed())).toList();
  }

  private static List<PackedSource> read(
      PackRequest request, BiConsumer<PackedSource, Page> pages) {
    return PackReader.read(
        Path.of(request.file()), request.typed().target(), request.maxBytes(), pages);
  }

  private static List<PackedSource> wanted(List<PackedSource> all, @Nullable String alias) {
    if (alias == null || all.size() == 1) {
      return all;
    }
    List<String> aliases = all.stream().map(PackedSource::alias).toList();
    int at = aliases.indexOf(Alias.normalize(alias));
    if (at < 0) {
      throw new BlzException(
          ErrorCode.NOT_FOUND,
          "The pack holds " + String.join(", ", aliases) + ", and no source '" + alias + "'.",
          "Name one of those, or leave the alias out to add them all.");
    }
    return List.of(all.get(at));
  }

  private void requireFreeAlias(String alias, boolean replace) {
    new JobStore(writer.library().folder()).requireNoOpenJob(alias);
    if (!replace && writer.library().aliases().contains(alias)) {
      throw new BlzException(
          ErrorCode.ALIAS_TAKEN,
          "The alias '" + alias + "' is taken, so nothing was added.",
          "Replace that source with --force, or give another alias.");
    }
  }

  private AddedSource publish(Copy copy, Origin typed) {
    PackedSource packed = copy.packed();
    String alias = copy.facts().alias();
    Origin origin = copy.facts().recipe().origin();
    Optional<SourceFacts> before =
        RevisionWriter.findReadable(writer.library(), alias).map(Source::facts);
    if (before.filter(facts -> facts.recipe().origin().equals(origin)).isEmpty()) {
      resetNotes(alias, new SiteAccess(origin.location(), List.of(), isOnSameHost(origin, typed)));
    }
    SourceFacts facts = copy.facts().withSchedule(before.map(SourceFacts::schedule).orElse(null));
    PublishResult published =
        writer.publish(
            new Publication(
                facts,
                packed.index(),
                packed.layout(),
                copy.pages(),
                packed.entryPages(),
                packed.revision()));
    return new AddedSource(
        alias,
        packed.pages(),
        published.revision(),
        packed.revision(),
        PackFormat.isPack(origin) ? null : origin.target());
  }

  /** The headers and the trust that the user gave another origin must not pass to this one. */
  private void resetNotes(String alias, SiteAccess access) {
    SourceNotes notes = new SourceNotes(writer.library(), alias);
    Map<String, String> scheduleEnvironment = notes.scheduleEnvironment().orElse(null);
    AtomicFiles.deleteTree(writer.library().notesFolder(alias));
    notes.saveAccess(access);
    notes.saveScheduleEnvironment(scheduleEnvironment);
  }

  /** The user has typed the host that served the pack, and no other. */
  private static boolean isOnSameHost(Origin origin, Origin typed) {
    return origin.kind() == Origin.Kind.SITE
        && typed.kind() == Origin.Kind.SITE
        && HttpUrl.get(origin.location()).host().equals(HttpUrl.get(typed.location()).host());
  }
}
