package dev.blz.activities.convert.html.generators;

import static dev.blz.activities.convert.html.tree.NodeRole.ADMONITION;
import static dev.blz.activities.convert.html.tree.NodeRole.BLOCK;
import static dev.blz.activities.convert.html.tree.NodeRole.CODE;
import static dev.blz.activities.convert.html.tree.NodeRole.GRID;
import static dev.blz.activities.convert.html.tree.NodeRole.LABEL;
import static dev.blz.activities.convert.html.tree.NodeRole.SIGNATURE;
import static dev.blz.activities.convert.html.tree.NodeRole.TAB_PANEL;
import static dev.blz.activities.convert.html.tree.NodeRole.TAB_STRIP;
import static dev.blz.activities.convert.html.tree.NodeRole.TITLE;
import static dev.blz.activities.convert.html.tree.NodeRole.TRAILER;

import java.util.List;

/**
 * The profiles of all known site generators. Every profile that applies to a page assigns its
 * roles, and the first one that finds content decides where the main content is.
 */
public final class GeneratorProfiles {
  public static final List<GeneratorProfile> ALL =
      List.of(
          // Sphinx, with its classic, Read the Docs, Furo, PyData and Book themes
          new GeneratorProfile(
                  "script[src*=documentation_options], script[src*=doctools], .sphinxsidebar,"
                      + " .rst-content, meta[name=generator][content*=docutils]")
              .content(
                  "div[itemprop=articleBody], article.bd-article, article[role=main],"
                      + " div.body[role=main], .bodywrapper > .body")
              .dropping(".viewcode-link, .rst-footer-buttons, .prev-next-area, .prompt.container")
              .with(SIGNATURE, "dt.sig, dt:has(> .descname)")
              .with(LABEL, ".rubric, .code-block-caption, .sd-tab-label, .tab-label, .topic-title"),
          // MkDocs, with Material and mkdocstrings
          new GeneratorProfile(".md-content, meta[name=generator][content*=mkdocs]")
              .content("article.md-content__inner, div[role=main]")
              .dropping(".md-source-file, .md-content__button, .md-feedback, .md-tags")
              .with(LABEL, ".highlight > .filename"),
          // Docusaurus
          new GeneratorProfile("#__docusaurus, .docMainWrapper")
              .content(".theme-doc-markdown, .post article")
              .with(LABEL, "div[class*=codeBlockTitle], div[class*=admonitionHeading]"),
          // VitePress
          new GeneratorProfile("#VPContent")
              .content("main .vp-doc")
              .dropping("span.lang, .line-numbers-wrapper")
              .with(TAB_STRIP, ".vp-code-group > .tabs")
              .with(TAB_PANEL, ".vp-code-group > .blocks > div"),
          // VuePress
          new GeneratorProfile("meta[name=generator][content*=vuepress]")
              .content("div[vp-content], .theme-default-content, .theme-hope-content")
              .dropping(".vp-tab-title, .vp-code-tab-title, .vp-toc-placeholder")
              .with(LABEL, ".code-block-title-bar"),
          // Starlight
          new GeneratorProfile(".sl-markdown-content")
              .content("main")
              .dropping("main footer, .sl-anchor-link, .sl-banner")
              .with(ADMONITION, ".starlight-aside"),
          // mdBook
          new GeneratorProfile("#mdbook-content, .sidebar-scrollbox, #menu-bar .menu-title")
              .content("main"),
          // rustdoc
          new GeneratorProfile("body.rustdoc, div.rustdoc")
              .content("#main-content, section#main")
              .dropping(
                  "#toggle-all-docs, .srclink, a.src, summary.hideme, .notable-traits,"
                      + " a.tooltip, div.tooltip, rustdoc-toolbar, a.test-arrow")
              .with(SIGNATURE, ".code-header")
              .with(BLOCK, ".code-header .where, .rustdoc-breadcrumbs")
              .with(TRAILER, ".rightside, .out-of-band, .sub-heading"),
          // Javadoc
          new GeneratorProfile("meta[name=generator][content^=javadoc], .topNav .navList")
              .content("main")
              .dropping(".topNav, .bottomNav, .subNav, .legalCopy, .table-tabs, nav.toc")
              .with(SIGNATURE, ".member-signature, .type-signature")
              .with(GRID, "div.summary-table, div.details-table")
              .with(LABEL, "div.caption"),
          // DocBook
          new GeneratorProfile("meta[name=generator][content*=docbook], .navheader, .titlepage")
              .content("#docContent, body:has(> .navheader), body:has(> .navfooter)")
              .dropping(".navheader, .navfooter")
              .with(ADMONITION, "div.note, div.tip, div.warning, div.caution, div.important")
              .with(SIGNATURE, "td p.func_signature"),
          // Antora and Asciidoctor
          new GeneratorProfile("article.doc, meta[name=generator][content*=asciidoctor]")
              .content("article.doc")
              .dropping(".source-toolbox")
              .with(LABEL, "div.title"),
          // Hugo, with Docsy, Book, Relearn and Hextra
          new GeneratorProfile(".td-content, .book-page, #R-body-inner, #body-inner, .hextra-toc")
              .content(".td-content, .book-page article.markdown, #R-body-inner, #body-inner")
              .dropping(".td-page-meta__lastmod, .reading-time, .taxonomy-terms-article")
              .with(ADMONITION, ".book-hint, div.notices"),
          // Doxygen
          new GeneratorProfile("meta[name=generator][content*=doxygen]")
              .content("#doc-content, body")
              .dropping(
                  "#top, #MSearchSelectWindow, #MSearchResultsWindow, #side-nav, .navpath, .levels,"
                      + " .header > .summary, .ttc, address.footer, span.arrow")
              .with(TITLE, ".headertitle > .title")
              .with(CODE, "div.fragment")
              .with(
                  SIGNATURE,
                  "table.memname, .memtemplate, .compoundTemplParams, .memberdecls tr[class^=memitem]"),
          // TypeDoc
          new GeneratorProfile(".tsd-page-title")
              .content(".col-content")
              .dropping(".tsd-index-group"),
          // Haddock
          new GeneratorProfile("#package-header")
              .content("#content")
              .dropping(
                  "#synopsis, #table-of-contents, .hide-when-js-enabled, a.selflink, .src a.link")
              .with(TITLE, "#module-header > p.caption")
              .with(SIGNATURE, "p.src, td.src, dfn.src")
              .with(LABEL, ".subs > p.caption, #description > p.caption"),
          // RDoc
          new GeneratorProfile(".method-detail .method-heading")
              .dropping(".method-click-advice, .method-source-code, .method-controls")
              .with(SIGNATURE, ".method-heading"),
          // Nextra
          new GeneratorProfile(".nextra-sidebar-container, .nextra-sidebar, .nextra-content")
              .content("article main")
              .dropping(".nextra-breadcrumb, main > div:last-child:has(> a[title] > svg)"),
          // Mintlify
          new GeneratorProfile("meta[name=generator][content*=mintlify], #content-area #page-title")
              .content("#content-area")
              .dropping("#pagination, #page-context-menu, .eyebrow, #content-area footer")
              .with(BLOCK, "span[data-as=p]")
              .with(TAB_STRIP, "ul[data-component-part=tabs-list]")
              .with(TAB_PANEL, "div[data-component-part=tab-content]")
              .with(LABEL, "p[data-component-part=step-title], div[data-component-part$=filename]"),
          // GitBook, hosted and legacy
          new GeneratorProfile(
                  "meta[name=generator][content*=gitbook], meta[name=generator][content*=honkit]")
              .content("section.markdown-section")
              .dropping(".search-results")
              .with(ADMONITION, "div.hint"),
          // Jekyll's Just the Docs
          new GeneratorProfile(".side-bar .site-nav").content("#main-content"),
          // Texinfo
          new GeneratorProfile(
                  "meta[name=generator][content*=makeinfo], meta[name=generator][content*=texi2]")
              .content("body")
              .dropping("div.header, div.nav-panel, div.node")
              .with(SIGNATURE, "dl.def > dt, dt.def-line"),
          // MediaWiki
          new GeneratorProfile("#mw-content-text")
              .content("#mw-content-text")
              .dropping(".mw-editsection, .printfooter, .navbox, #toc, .noprint:not(:has(p))"),
          // Highlighters and editors that show code without a pre, or with notes inside it
          new GeneratorProfile("body")
              .dropping(
                  ".twoslash-popup-container, .CodeMirror-measure, .gist-meta, .MathJax_Preview, span.MathJax, .MathJax_Display, span.MathJax_SVG, span.MathJax_CHTML")
              .with(
                  CODE,
                  ".cm-content, .CodeMirror-code, .syntaxhighlighter td.code, .w3-code,"
                      + " table.js-file-line-container, td.crayon-code"));

  private GeneratorProfiles() {}
}
