package dev.blz.activities.convert.llms;

import dev.blz.activities.web.WebUrls;
import dev.blz.library.markdown.AtxHeading;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Parses the title, summary and listed links of an {@code llms.txt}, line by line. */
final class LlmsTxtParser {
  private static final int MAX_LINE_CHARS = 16_000;
  private static final int MAX_SUMMARY_CHARS = 2_000;
  private static final Pattern BULLET =
      Pattern.compile("(?:[-*+\\u2022\\u2013\\u2014]|\\d{1,6}[.)]) |[-*+](?=\\[)|\\|");
  private static final Pattern DEFINITION =
      Pattern.compile("(?m)^\\[([^\\]\\r\\n]{1,200})]:\\h*+(\\S{1,2000})");
  private static final String LINK_SEPARATOR = " ?[,;|\\u00B7/]? ?";
  private static final String PUNCTUATION = " *_:|,;<>-\u2013\u2014\u00B7\uFF1A";

  private final String url;
  private final int maxEntries;
  private final @Nullable HttpUrl base;
  private final Map<String, String> references = new HashMap<>();
  private final Map<String, IndexEntry> entries = new LinkedHashMap<>();
  private final Set<String> bundles = new LinkedHashSet<>();
  private final Deque<AtxHeading> headings = new ArrayDeque<>();
  private final StringBuilder summary = new StringBuilder();
  private final UnlistedText unlisted = new UnlistedText();
  private @Nullable String title;
  private @Nullable IndexEntry openEntry;
  private List<String> group = List.of();
  private boolean withinEntry;
  private boolean summaryEnded;
  private boolean truncated;
  private int codeBlocks;
  private int proseLines;
  private long characters;
  private long listedCharacters;

  LlmsTxtParser(String url, String text, int maxEntries) {
    this.maxEntries = maxEntries;
    this.url = url;
    this.base = HttpUrl.parse(url);
    for (Matcher found = DEFINITION.matcher(text);
        references.size() <= maxEntries && found.find(); ) {
      references.putIfAbsent(
          found.group(1).toLowerCase(Locale.ROOT), LinkSpan.destination(found.group(2)));
    }
    FenceTracker fence = new FenceTracker();
    for (Iterator<String> lines = text.lines().iterator(); !truncated && lines.hasNext(); ) {
      String line = lines.next();
      boolean wasOpen = fence.isOpen();
      if (fence.accept(line)) {
        codeBlocks += wasOpen ? 0 : 1;
        characters += line.length();
        unlisted.addCode(line);
      } else {
        read(line.substring(0, Math.min(line.length(), MAX_LINE_CHARS)));
      }
    }
  }

  SiteIndex toIndex(List<IndexEntry> kept) {
    return new SiteIndex(url, title, summary.isEmpty() ? null : summary.toString().strip(), kept);
  }

  List<IndexEntry> entries() {
    return List.copyOf(entries.values());
  }

  /** Bundles that are linked anywhere, in prose too. */
  Set<String> mentionedBundles() {
    return bundles;
  }

  Optional<String> prose() {
    return unlisted.toMarkdown();
  }

  boolean isTruncated() {
    return truncated;
  }

  /** Counts the lines that are not a heading, a quote, code or an entry. */
  int proseLines() {
    return proseLines;
  }

  int codeBlocks() {
    return codeBlocks;
  }

  /** How much of the text belongs to listed links, from 0 to 1. */
  double listedShare() {
    return (double) listedCharacters / Math.max(1, characters);
  }

  private void read(String raw) {
    String line = LineText.normalize(raw);
    characters += line.length();
    List<LinkSpan> links = LinkSpan.findLinks(line, references);
    if (links.isEmpty() && !DEFINITION.matcher(line).lookingAt()) {
      links = LinkSpan.findBareUrls(line);
    }
    links.stream()
        .flatMap(link -> resolve(link).stream())
        .filter(found -> BundleLinks.isBundle(found) && bundles.size() < maxEntries)
        .forEach(bundles::add);
    // An entry's description may follow it as indented paragraphs.
    withinEntry &= line.isEmpty() || raw.charAt(0) <= ' ';
    IndexEntry previous = openEntry;
    openEntry = null;
    Optional<AtxHeading> heading = LineText.heading(line);
    boolean quote = line.startsWith(">");
    summaryEnded |= !quote && !summary.isEmpty();
    if (heading.isPresent()) {
      readHeading(heading.get(), line, links);
      unlisted.addHeading(heading.get().level(), raw);
    } else if (quote) {
      unlisted.add(raw, summaryEnded || !headings.isEmpty());
      if (!summaryEnded
          && headings.isEmpty()
          && summary.length() < MAX_SUMMARY_CHARS
          && line.length() > 1) {
        summary.append(' ').append(line.substring(1).strip());
      }
    } else if (!links.isEmpty() && isListed(line, links.get(0))) {
      addEntries(line, links);
      withinEntry = true;
    } else if (previous != null
        && !line.isEmpty()
        && raw.charAt(0) <= ' '
        && !BULLET.matcher(line).lookingAt()) {
      extendDescription(previous, line);
    } else if (line.isEmpty()) {
      unlisted.addBlank();
    } else if (!PageMarker.isRule(line)) {
      proseLines++;
      if (!withinEntry) {
        unlisted.add(raw, true);
      }
    }
  }

  private void readHeading(AtxHeading heading, String line, List<LinkSpan> links) {
    String text = LineText.plainTitle(heading.text());
    if (title == null && heading.level() == 1 && headings.isEmpty()) {
      title = text;
      return;
    }
    while (!headings.isEmpty() && headings.getLast().level() >= heading.level()) {
      headings.removeLast();
    }
    group = headings.stream().map(AtxHeading::text).toList();
    if (!links.isEmpty() && links.get(0).start() == heading.level() + 1) {
      addEntries(line.replace('#', ' '), links);
    }
    headings.add(new AtxHeading(heading.level(), text));
    group = headings.stream().map(AtxHeading::text).toList();
  }

  /** Whether the line is a list item, a table row, or a link with only a label or description. */
  private static boolean isListed(String line, LinkSpan first) {
    String before = line.substring(0, first.start());
    String after = line.substring(first.end());
    boolean label =
        before.length() < 80 && before.matches("[^.]*:[* <]*") && trimPunctuation(after).isEmpty();
    boolean linkFirst =
        trimPunctuation(before).isEmpty() && after.matches("[*>]*(| ?[-:\\u2013\\u2014(].*)");
    return BULLET.matcher(line).lookingAt() || label || linkFirst;
  }

  private void addEntries(String line, List<LinkSpan> links) {
    Matcher bullet = BULLET.matcher(line);
    int from = bullet.lookingAt() ? bullet.end() : 0;
    boolean any = false;
    for (int i = 0; i < links.size(); i++) {
      LinkSpan link = links.get(i);
      // Links separated only by punctuation are all entries. Later links are part of a description.
      boolean last =
          i + 1 == links.size()
              || !line.substring(link.end(), links.get(i + 1).start()).matches(LINK_SEPARATOR);
      String label = trimPunctuation(line.substring(Math.min(from, link.start()), link.start()));
      any |= add(link, label, last ? description(line.substring(link.end())) : "");
      from = link.end();
      if (last) {
        break;
      }
    }
    listedCharacters += any ? line.length() : 0;
  }

  private boolean add(LinkSpan link, String label, String description) {
    Optional<String> target = resolve(link).filter(found -> !found.equals(url));
    if (target.isEmpty()) {
      return false;
    }
    if (entries.size() == maxEntries) {
      truncated |= !entries.containsKey(target.get());
      return true;
    }
    String name = link.text().equals(link.target()) ? "" : LineText.plainTitle(link.text());
    name = name.isEmpty() ? LineText.plainTitle(label) : name;
    if (name.isEmpty()) {
      name = "/" + LineText.normalize(String.join("/", HttpUrl.get(target.get()).pathSegments()));
    }
    IndexEntry entry =
        new IndexEntry(name, target.get(), description.isEmpty() ? null : description, group);
    openEntry = entries.putIfAbsent(entry.url(), entry) == null ? entry : null;
    return true;
  }

  /** Adds an indented line to the description of the entry above it. */
  private void extendDescription(IndexEntry entry, String line) {
    String known = entry.description();
    if (known == null || known.length() < MAX_SUMMARY_CHARS) {
      String extended = known == null ? description(line) : known + " " + line;
      openEntry = new IndexEntry(entry.title(), entry.url(), extended, entry.group());
      entries.put(entry.url(), openEntry);
      listedCharacters += line.length();
    }
  }

  private Optional<String> resolve(LinkSpan link) {
    String target = link.target();
    if (target.isEmpty() || (target.startsWith("#") && !target.startsWith("#/"))) {
      return Optional.empty();
    }
    return Optional.ofNullable(WebUrls.resolve(base, target)).map(HttpUrl::toString);
  }

  private static String description(String afterLink) {
    return afterLink
        .replaceFirst("^[*_>]*+ ?(?:[:|\\uFF1A\\u2013\\u2014]|--?(?= |$))?", "")
        .replaceFirst("\\|$", "")
        .strip();
  }

  private static String trimPunctuation(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && PUNCTUATION.indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    while (start < end && (PUNCTUATION + "(").indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return text.substring(start, end);
  }
}
