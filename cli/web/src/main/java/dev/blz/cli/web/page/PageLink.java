package dev.blz.cli.web.page;

import dev.blz.library.citation.Citation;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.Revision;

/** A page in a list, with the citation of all its lines. */
public record PageLink(String title, String url, String citation) {
  public static PageLink of(String alias, Revision revision, int page) {
    PageRef ref = revision.pages().get(page);
    return new PageLink(
        ref.title().isBlank() ? ref.url() : ref.title(),
        ref.url(),
        Citation.pinned(alias, revision.info().number(), revision.linesOf(page)));
  }
}
