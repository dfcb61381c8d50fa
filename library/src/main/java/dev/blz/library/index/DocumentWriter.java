package dev.blz.library.index;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.assembly.PageText;
import dev.blz.library.markdown.Inline;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.PageId;
import dev.blz.library.page.PageKey;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.words.NameNormalizer;
import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Token;
import dev.blz.library.words.Tokenizer;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;

/** Adds the chunks of pages, and the entries of an {@code llms.txt}, to an index. */
final class DocumentWriter {
  private static final int DEEPEST = 6;
  private static final int LONGEST_NAME = 100;
  private static final FieldType WORDS = withoutNorms();

  private final IndexWriter index;
  private final Map<IndexField, TermStream> zones = new EnumMap<>(IndexField.class);

  DocumentWriter(IndexWriter index) {
    this.index = index;
    for (IndexField zone : IndexField.values()) {
      zones.put(zone, new TermStream());
    }
  }

  /** Ranking has the exact lengths, and norms would make each flush much slower. */
  private static FieldType withoutNorms() {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    type.setOmitNorms(true);
    type.freeze();
    return type;
  }

  void addEntries(List<IndexEntry> entries) throws IOException {
    for (int number = 0; number < entries.size(); number++) {
      IndexEntry entry = entries.get(number);
      Document document = new Document();
      addName(IndexField.TITLE, entry.title(), document);
      addName(IndexField.HEADING, entry.title(), document);
      add(IndexField.PATH, String.join(" ", entry.group()));
      add(IndexField.PROSE, Inline.of(requireNonNullElse(entry.description(), "")).text());
      document.add(new NumericDocValuesField(IndexSchema.ENTRY, number));
      document.add(new NumericDocValuesField(IndexSchema.DEPTHS, 1 << 1));
      write(IndexSchema.ENTRIES, document);
    }
  }

  void addPage(PageId id, String url, PageText page) throws IOException {
    String key = PageKey.of(url);
    Deque<Anchor> anchors = new ArrayDeque<>(page.anchors());
    for (LineRange chunk : Chunker.split(page)) {
      Document document = new Document();
      Set<Integer> definitions = new HashSet<>();
      while (!anchors.isEmpty() && anchors.element().line() <= chunk.last()) {
        Anchor anchor = anchors.remove();
        document.add(
            new SortedNumericDocValuesField(
                IndexSchema.ANCHORS, IndexSchema.target(key, anchor.id())));
        if (anchor.kind() == Anchor.Kind.DEFINITION) {
          definitions.add(anchor.line());
        }
      }
      Passage passage = Passage.of(page, chunk);
      addHeadings(page, passage, document);
      addLinks(url, addBody(page, chunk, definitions), document);
      document.add(new NumericDocValuesField(IndexSchema.PAGE, IndexSchema.pageNumber(id)));
      document.add(new NumericDocValuesField(IndexSchema.LINE, chunk.first()));
      document.add(new BinaryDocValuesField(IndexSchema.PASSAGE, passage.encode()));
      write(id.hex(), document);
    }
  }

  private void addHeadings(PageText page, Passage passage, Document document) {
    addName(IndexField.TITLE, page.title(), document);
    Passage.Mark first = passage.marks().get(0);
    first.path().stream()
        .limit(first.path().size() - (first.heading() ? 1L : 0L))
        .skip(1)
        .forEach(heading -> add(IndexField.PATH, heading));
    int depths = 0;
    for (Passage.Mark mark : passage.marks()) {
      depths |= 1 << Math.min(DEEPEST, mark.path().size());
      if (mark.heading()) {
        addName(IndexField.HEADING, mark.path().get(mark.path().size() - 1), document);
      }
    }
    document.add(new NumericDocValuesField(IndexSchema.DEPTHS, depths));
  }

  private List<Inline.Link> addBody(PageText page, LineRange chunk, Set<Integer> definitions) {
    List<Inline.Link> links = new ArrayList<>();
    for (int line = chunk.first(); line <= chunk.last(); line++) {
      LineKind kind = page.kind(line);
      String text = page.line(line);
      if (kind == LineKind.CODE) {
        add(IndexField.CODE, text);
      } else if (kind == LineKind.TEXT || kind == LineKind.TABLE_ROW) {
        Inline inline =
            Inline.of(kind == LineKind.TABLE_ROW ? withoutBars(text) : withoutMarker(text));
        add(IndexField.PROSE, inline.text());
        links.addAll(inline.links());
      }
      DefinedTerms.termOf(text, kind, definitions.contains(line))
          .ifPresent(term -> add(IndexField.DEFINITION, term));
    }
    return links;
  }

  private static String withoutBars(String row) {
    String cells = row.strip().substring(1).replace(" | ", "  ").replace("\\|", "|");
    return cells.endsWith(" |") ? cells.substring(0, cells.length() - 2) : cells;
  }

  private static String withoutMarker(String line) {
    String text = line.stripLeading();
    return text.startsWith("- ") || text.startsWith("* ") || text.startsWith("> ")
        ? text.substring(2)
        : text;
  }

  private void addLinks(String url, List<Inline.Link> links, Document document) {
    int linkedWords = 0;
    for (Inline.Link link : links) {
      String page = PageKey.resolve(url, link.destination());
      if (!page.equals(PageKey.of(url))) {
        document.add(linkTerm(IndexSchema.ANY_LINK, IndexSchema.target(page, "")));
      }
      long target = IndexSchema.target(page, PageKey.fragment(link.destination()));
      for (Token token : Tokenizer.tokens(link.text())) {
        linkedWords += token.kind() == Token.Kind.WORD ? 1 : 0;
        document.add(linkTerm(Stemmer.stem(token.form()), target));
      }
    }
    document.add(new NumericDocValuesField(IndexSchema.LINKED_WORDS, linkedWords));
  }

  private static Field linkTerm(String stem, long target) {
    return new StringField(
        IndexSchema.LINKS,
        IndexSchema.prefix(stem) + HexFormat.of().toHexDigits(target),
        Field.Store.NO);
  }

  private void addName(IndexField zone, String text, Document document) {
    add(zone, text);
    List<String> stems =
        text.length() > LONGEST_NAME ? List.of() : NameNormalizer.stems(Tokenizer.tokens(text));
    if (!stems.isEmpty()) {
      document.add(
          new StringField(IndexSchema.NAMES, IndexSchema.name(zone, stems), Field.Store.NO));
    }
  }

  private void add(IndexField zone, String text) {
    requireNonNull(zones.get(zone)).add(text);
  }

  private void write(String owner, Document document) throws IOException {
    document.add(new StringField(IndexSchema.OWNER, owner, Field.Store.NO));
    zones.forEach(
        (zone, terms) -> {
          document.add(new NumericDocValuesField(IndexSchema.length(zone), terms.words()));
          if (terms.words() > 0) {
            document.add(new Field(zone.name(), terms, WORDS));
          }
        });
    index.addDocument(document);
  }
}
