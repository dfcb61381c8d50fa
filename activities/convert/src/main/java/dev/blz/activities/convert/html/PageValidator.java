package dev.blz.activities.convert.html;

import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.Conversion.Reason;
import dev.blz.activities.convert.html.maincontent.MainContent;
import dev.blz.activities.convert.html.tree.CssQuery;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import dev.blz.activities.web.HashRoutes;
import dev.blz.activities.web.Link;
import dev.blz.library.page.PageMetadata;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Rejects JavaScript shells, error pages and bot challenges, and warns about doubtful pages. */
record PageValidator(PageTree tree, MainContent content, String markdown) {
  private static final int SHORT_CHARS = 200;

  /** A page with more text is documentation, even if it is about errors or challenges. */
  private static final int MAX_NOTICE_CHARS = 600;

  private static final Pattern ERROR_TITLE =
      Pattern.compile(
          "(?i)\\W*(?:oops\\W*|sorry\\W*)?(?:(?:http |error\\W*)?[45]\\d\\d\\b\\W*(?:error\\W*)?)?"
              + "(?:(?:this |the )?(?:page |file |document )?(?:was )?not found"
              + "|(?:this |that )?page (?:could not be found|does(?: not|n.t) exist)\\.?"
              + "|internal server error|bad gateway|service (?:temporarily )?unavailable"
              + "|gateway time-?out|forbidden|access denied|something went wrong)?\\W*");
  private static final Pattern ERROR_TEXT =
      Pattern.compile("(?i)^\\W*application error: a (client|server)-side exception");
  private static final Pattern CHALLENGE_TITLE =
      Pattern.compile(
          "(?i)^(just a moment|attention required|one more step|are you a (ro)?bot|ddos-guard"
              + "|vercel security checkpoint|making sure you.re not a bot|human verification"
              + "|pardon our interruption|client challenge|checking your browser)");
  private static final Pattern CHALLENGE_TEXT =
      Pattern.compile(
          "(?i)verify(ing)? (that )?you(.re| are) (a human|human|not a (ro)?bot)"
              + "|checking (your browser|if the site connection is secure)"
              + "|enable javascript and cookies to continue|incapsula incident id");
  private static final List<CssQuery> CHALLENGE_ELEMENTS =
      CssQuery.listOf(
          "#challenge-form, #challenge-running, #cf-challenge-running, .cf-browser-verification,"
              + " #px-captcha, #anubis_challenge, iframe[src*=captcha-delivery]");
  private static final List<CssQuery> PASSWORD_FIELD = CssQuery.listOf("form input[type=password]");

  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "(?i)\\W*(loading|please wait|initiali[sz]ing)( [\\w ]{1,25}(\\.\\.\\.|…))?\\W*"
              + "|.*(enable javascript|javascript (is |must be )?(required|disabled|enabled)"
              + "|(requires?|needs?|without) javascript).*");
  private static final List<CssQuery> MOUNT_POINTS =
      CssQuery.listOf(
          "#root, #app, #__next, #__nuxt, #___gatsby, #__docusaurus, #swagger-ui, #redoc, #svelte,"
              + " redoc, app-root, rapi-doc, elements-api");
  private static final Pattern COOKIE_BANNER =
      Pattern.compile("(?i)(we use|this (web)?site uses) cookies|accept all cookies");

  Optional<Conversion> rejection(List<Link> links) {
    if (!content.hasCode() && !tree.select(CHALLENGE_ELEMENTS).isEmpty() && hasChallengeTitle()) {
      // Some challenges explain themselves at length.
      return rejected(Reason.CHALLENGE, "The site answered with a check for bots.", links);
    }
    if (content.chars() > MAX_NOTICE_CHARS) {
      return Optional.empty();
    }
    String text =
        content.roots().stream().map(PageNode::text).collect(Collectors.joining(" ")).strip();
    if (isChallenge(text)) {
      return rejected(Reason.CHALLENGE, "The site answered with a check for bots.", links);
    }
    if (isLoginForm()) {
      return rejected(Reason.CHALLENGE, "The site answered with a login form.", links);
    }
    if (isErrorPage(text)) {
      return rejected(Reason.ERROR_PAGE, "The site answered with an error page.", links);
    }
    if (isShell(text, links)) {
      return rejected(Reason.SHELL, "The page shows its text only with JavaScript.", links);
    }
    return markdown.isEmpty()
        ? rejected(Reason.EMPTY, "The page has no text.", links)
        : Optional.empty();
  }

  private static Optional<Conversion> rejected(Reason reason, String detail, List<Link> links) {
    return Optional.of(new Conversion.Rejected(reason, detail, links));
  }

  private boolean isChallenge(String text) {
    return !content.hasCode()
        && (!tree.select(CHALLENGE_ELEMENTS).isEmpty()
            || hasChallengeTitle()
            || (text.length() < 2 * SHORT_CHARS && CHALLENGE_TEXT.matcher(text).find()));
  }

  private boolean hasChallengeTitle() {
    return CHALLENGE_TITLE.matcher(PageTitles.documentTitle(tree)).find();
  }

  /** A page of the docs may have a login box in its margin, but then it has more text than this. */
  private boolean isLoginForm() {
    return content.chars() < SHORT_CHARS
        && !content.hasCode()
        && !tree.select(PASSWORD_FIELD).isEmpty();
  }

  /** A reference page for a status code has such a title too, so the text must also match. */
  private boolean isErrorPage(String text) {
    String title = content.firstHeading().map(PageNode::text).orElse("");
    String tabTitle = PageTitles.documentTitle(tree).split(" [|–—·] ", 2)[0];
    boolean titled = isErrorTitle(title) || isErrorTitle(tabTitle);
    boolean errorWording =
        text.length() < SHORT_CHARS / 2
            || text.matches(
                "(?i).*\\b(page|url|sorry|home(page)?|looking for|this server|try again)\\b.*");
    return !content.hasCode() && ((titled && errorWording) || ERROR_TEXT.matcher(text).find());
  }

  private static boolean isErrorTitle(String title) {
    return title.length() < 60
        && title.matches("(?is).*(\\d{3}|[a-z]{3} [a-z]|forbidden).*")
        && ERROR_TITLE.matcher(title).matches();
  }

  private boolean isShell(String text, List<Link> links) {
    if (text.length() >= SHORT_CHARS || content.hasCode()) {
      return false;
    }
    boolean scripted = !tree.withTag("script").isEmpty();
    int prose = content.roots().stream().mapToInt(PageNode::proseChars).sum();
    Optional<PageNode> heading = content.firstHeading();
    boolean onlyHashRoutes =
        !links.isEmpty() && links.stream().allMatch(link -> HashRoutes.hasRoute(link.url()));
    boolean emptyMount =
        tree.select(MOUNT_POINTS).stream().anyMatch(node -> node.elements().isEmpty());
    return (onlyHashRoutes && prose == 0)
        || (scripted && markdown.isEmpty() && tree.withTag("frame").isEmpty())
        || (scripted && emptyMount && (heading.isEmpty() || text.equals(heading.get().text())))
        || (heading.isEmpty() && PLACEHOLDER.matcher(text).matches());
  }

  /** Detects a page that has little more than a title beside a part that scripts fill in. */
  Optional<String> missingText() {
    boolean unfilled =
        content.chars() < MAX_NOTICE_CHARS
            && !content.hasCode()
            && !tree.withTag("script").isEmpty()
            && (tree.select(MOUNT_POINTS).stream()
                    .anyMatch(
                        node ->
                            node.chars() == 0
                                && content
                                    .firstHeading()
                                    .filter(title -> title.precedes(node))
                                    .isPresent())
                || markdown
                    .lines()
                    .anyMatch(
                        line ->
                            line.length() < 40
                                && PLACEHOLDER.matcher(line).matches()
                                && !line.startsWith("#")));
    return unfilled ? Optional.of(PageMetadata.FILLED_BY_SCRIPTS) : Optional.empty();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (markdown.length() < SHORT_CHARS) {
      warnings.add("The page has under " + SHORT_CHARS + " characters of text.");
    }
    if (markdown.indexOf('\uFFFD') >= 0) {
      warnings.add("Some bytes are not text in the page's encoding, and were replaced.");
    }
    if (markdown.contains(" cookies") && COOKIE_BANNER.matcher(markdown).find()) {
      warnings.add("A cookie banner may be left in the text.");
    }
    return warnings;
  }
}
