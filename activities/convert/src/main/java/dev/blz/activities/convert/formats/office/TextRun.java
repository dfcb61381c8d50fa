package dev.blz.activities.convert.formats.office;

import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A piece of a paragraph that has one format. */
record TextRun(String text, boolean bold, boolean italic, boolean code, @Nullable String url) {
  /** Editors split text at every edit, so a run joins the one before it if they look the same. */
  void appendTo(Element paragraph) {
    if (text.isEmpty()) {
      return;
    }
    Element holder = paragraph;
    if (url != null) {
      holder =
          holder.lastChild() instanceof Element last && last.attr("href").equals(url)
              ? last
              : holder.appendElement("a").attr("href", url);
    }
    String tag = code ? "code" : bold ? "strong" : italic ? "em" : "span";
    holder =
        holder.lastChild() instanceof Element last && last.nameIs(tag)
            ? last
            : holder.appendElement(tag);
    String[] lines = text.split("[\\n\\r\\x0B]", -1);
    for (int at = 0; at < lines.length; at++) {
      if (at > 0) {
        holder.appendElement("br");
      }
      holder.appendText(lines[at]);
    }
  }
}
