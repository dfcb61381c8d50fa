package dev.blz.activities.convert.formats.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineNode;
import org.jspecify.annotations.Nullable;

/** The bookmarks of a PDF, by the page that each points at. */
final class PdfOutline {
  private final PDDocument pdf;
  private final IdentityHashMap<COSDictionary, Integer> pageNumbers = new IdentityHashMap<>();
  private final Set<COSDictionary> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Integer, List<Bookmark>> bookmarks = new HashMap<>();

  record Bookmark(int depth, String title) {}

  private PdfOutline(PDDocument pdf) {
    this.pdf = pdf;
    pdf.getPages().forEach(page -> pageNumbers.put(page.getCOSObject(), pageNumbers.size() + 1));
  }

  static Map<Integer, List<Bookmark>> bookmarksByPage(PDDocument pdf) {
    PdfOutline outline = new PdfOutline(pdf);
    PDOutlineNode root = pdf.getDocumentCatalog().getDocumentOutline();
    if (root != null) {
      outline.walk(root, 0);
    }
    return outline.bookmarks;
  }

  /** Stops at an item that it has seen, since a damaged outline can have a cycle. */
  private void walk(PDOutlineNode parent, int depth) {
    for (PDOutlineItem item = parent.getFirstChild();
        item != null && seen.add(item.getCOSObject());
        item = item.getNextSibling()) {
      Integer page = pageOf(item);
      if (page != null && item.getTitle() != null) {
        bookmarks
            .computeIfAbsent(page, number -> new ArrayList<>())
            .add(new Bookmark(depth, item.getTitle()));
      }
      walk(item, depth + 1);
    }
  }

  private @Nullable Integer pageOf(PDOutlineItem item) {
    try {
      PDPage page = item.findDestinationPage(pdf);
      return page == null ? null : pageNumbers.get(page.getCOSObject());
    } catch (IOException | IndexOutOfBoundsException pointsNowhere) {
      return null;
    }
  }
}
