package dev.blz.activities.convert.html.tree;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What the words in a class or id suggest, on a site from any generator. */
public enum ClassHint {
  NAVIGATION(
      "nav navigation sidebar sidenav sidemenu subnav leftnav navtree menu onthis inthis drawer"),
  /** A table of contents. It is a menu when beside the text, and content when inside it. */
  CONTENTS("toc toctree tableof"),
  /** A header, footer or toolbar, whose links do not give the site's page order. */
  BAR(
      "navbar topbar topnav masthead siteheader globalheader footer toolbar navheader navfooter"
          + " menubar"),
  BREADCRUMBS(
      "breadcrumb breadcrumbs crumbs pagination pager prevnext nextprev previousnext pagenav"
          + " navbuttons"),
  WIDGET(
      "feedback newsletter share sharing social editlink editthis editpage editon editmeta"
          + " lastupdated lastupdate lastmod lastmodified skiplink skipto skipnav backto totop"
          + " announcement advert advertisement ads carbonads rating helpful subscribe promo"
          + " searchbox searchform copybutton copybtn copycode copypage"),
  OVERLAY(
      "consent gdpr onetrust cookiebanner cookiebar cookienotice cookielaw cookiepopup cookiebot"
          + " cookiesbanner cookiemodal cookiedialog cookiepolicy cookiemessage"),
  /** Boilerplate on most pages, but the topic of some. */
  ASIDE("cookie cookies related comments modal popup popover dropdown banner cta signup byline"),
  SWITCHER(
      "languageswitcher languageselector languageselect languagepicker languagemenu"
          + " languagedropdown languagelist langswitcher langswitch langselect langselector langmenu"
          + " localeswitcher localedropdown localeselector translations versionswitcher"
          + " versionselector versionselect versionpicker versionmenu versiondropdown versionlist"
          + " pageversions rstversions versionsdropdown languageselection"),
  POP_UP("modal popup popover dialog tooltip drawer offcanvas lightbox"),
  /** Asks search engines to ignore the element. */
  NOT_CONTENT("nocontent"),
  SCREEN_READER("sronly visuallyhidden screenreader"),
  ICON("materialicons materialsymbols"),
  /** An element that only a CSS margin separates from the text around it. */
  BADGE("badge pill chip stab lozenge"),
  /** Like a badge, though these words also name parts of a sentence. */
  TAG("tag label mlabel flag modifier"),
  SIGNATURE("signature sig declaration decl prototype funcprototype methodsynopsis typesig"),
  MONOSPACE("monospace fontmono codeblock codesnippet hljs geshi prettyprint"),
  /** In code, a token that shows a type or an explanation when it is pointed at. */
  HOVER("hover popper trigger"),
  /** What such a token shows. */
  HOVER_TEXT(
      "popup popperpopper tooltiptext tooltipcontent popovercontent hoverinfo completionlist"),
  GUTTER("gutter lineno linenos linenodiv linenumber linenumbers linenum ln lnt linenr blobnum"),
  ADMONITION("admonition admonitionblock callout alert customblock hintcontainer notecard"),
  COPY("copy clipboard"),
  TITLE("title heading filename"),
  TABS("tab tabs tabset tabcontent tablinks"),
  TAB_STRIP("tablist tabslist tabnav tabsnav navtabs tablabels tabbedlabels tabbuttons tabheaders"),
  TAB_PANEL("tabpanel tabpane tabspanel tabbedblock"),
  CONTENT("content markdown prose article main");

  private static final Map<String, Set<ClassHint>> BY_WORD = new HashMap<>();

  /** These make a name such as {@code has-sidebar} describe the layout, not the element. */
  private static final Set<String> QUALIFIERS = Set.of("has", "with", "without", "no", "not");

  static {
    for (ClassHint hint : values()) {
      for (String word : hint.words.split(" ", -1)) {
        BY_WORD.computeIfAbsent(word, unused -> EnumSet.noneOf(ClassHint.class)).add(hint);
      }
    }
  }

  private final String words;

  ClassHint(String words) {
    this.words = words;
  }

  /** Adds the hints for each word of a name, and for each pair of adjacent words joined. */
  static void collect(String name, Set<ClassHint> hints) {
    String previous = "";
    for (String word : wordsOf(name)) {
      if (QUALIFIERS.contains(word)) {
        return;
      }
      hints.addAll(BY_WORD.getOrDefault(word, Set.of()));
      hints.addAll(BY_WORD.getOrDefault(previous + word, Set.of()));
      previous = word;
    }
  }

  /** Splits a kebab, snake or camel case name. A utility like {@code lg:w-[nav]} has no words. */
  public static List<String> wordsOf(String name) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= name.length(); i++) {
      char c = i < name.length() ? name.charAt(i) : '-';
      if (c == ':' || c == '[' || c == '(' || c == '/') {
        return List.of();
      }
      boolean separator = !Character.isLetter(c);
      if (separator || startsCamelWord(name, i)) {
        if (i > start) {
          words.add(name.substring(start, i).toLowerCase(Locale.ROOT));
        }
        start = separator ? i + 1 : i;
      }
    }
    return words;
  }

  private static boolean startsCamelWord(String name, int i) {
    return i > 0
        && Character.isUpperCase(name.charAt(i))
        && (Character.isLowerCase(name.charAt(i - 1))
            || (i + 1 < name.length() && Character.isLowerCase(name.charAt(i + 1))));
  }
}
