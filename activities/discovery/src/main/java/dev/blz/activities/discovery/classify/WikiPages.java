package dev.blz.activities.discovery.classify;

import dev.blz.activities.web.NormalizedUrl;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises the pages that a wiki has about its articles: lists, talk, histories and forms. */
final class WikiPages {
  /** MediaWiki's namespaces, with the word for "Special" in its commonest languages. */
  private static final Pattern NAMESPACE =
      Pattern.compile(
          "(Special|Spezial|Spécial|Especial|Speciale|Specjalna|Speciaal|Служебная|特別|特殊|특수"
              + "|Talk|User|File|Template|MediaWiki|[A-Z][a-z]+[_ +]talk):(?!:).+");

  private static final Pattern TOOL =
      Pattern.compile(
          "(diffpages\\w*|viewpreviousversions|viewinfo|viewpagesrc|viewpageattachments)\\.action|_history|_compare");
  private static final Pattern PARAMETER =
      Pattern.compile(
          "action=(diff|fullsearch|AttachFile|recall|print|refresh|purge|credits|watch|submit)|veaction=.*|redlink=1"
              + "|(idx|curid|version_id|pageVersion|old_version|mobileaction|useskin)=.+|rev=\\d{9,}|format=(txt|rss)");

  private WikiPages() {}

  /** The part of the URL that shows it to be such a page. */
  static Optional<String> clue(NormalizedUrl url) {
    Stream<String> titles =
        url.query().stream()
            .filter(parameter -> parameter.startsWith("title="))
            .map(parameter -> parameter.substring("title=".length()));
    return Stream.concat(url.segments().stream(), titles)
        .filter(name -> name.indexOf(':') > 0 && NAMESPACE.matcher(name).matches())
        .map(name -> name.substring(0, name.indexOf(':') + 1))
        .findFirst()
        .or(() -> Optional.of(url.name()).filter(TOOL.asMatchPredicate()))
        .or(() -> url.query().stream().filter(PARAMETER.asMatchPredicate()).findFirst());
  }
}
