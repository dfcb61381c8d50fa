package dev.blz.activities.discovery.scope;

import java.util.Locale;
import java.util.Set;

/** Sets of common folder names, by what they say about the pages in those folders. */
public final class SectionNames {
  /** A folder of this name holds all of a site's documentation, and nothing else. */
  public static final SectionNames DOCS_ROOT = new SectionNames("docs doc documentation manual");

  static final SectionNames DOCS =
      new SectionNames(
          """
          guide guides user-guide userguide manuals handbook book learn tutorial tutorials how-to
          howto howtos getting-started get-started quickstart quick-start install installation
          concepts examples recipes cookbook faq help kb wiki spec specs specification config
          configuration cli sdk sdks developer developers troubleshooting""");
  public static final SectionNames API =
      new SectionNames(
          "api apis api-docs apidocs apidoc api-reference reference references ref javadoc rustdoc");
  public static final SectionNames BLOG =
      new SectionNames("blog blogs news newsroom newsletter podcast");

  /** These also name resources in API docs, so they count only outside a known docs root. */
  public static final SectionNames MAYBE_BLOG = new SectionNames("posts post author authors");

  public static final SectionNames MARKETING =
      new SectionNames(
          """
          pricing careers case-studies testimonials investors contact-sales book-a-demo
          request-demo about-us contact-us privacy-policy terms-of-service terms-of-use
          cookie-policy imprint impressum""");
  public static final SectionNames MAYBE_MARKETING =
      new SectionNames(
          """
          about company team jobs customers contact partners press enterprise solutions showcase
          sponsors sponsor donate events webinars legal privacy terms brand shop store login signin
          sign-in signup sign-up register""");

  /** Below these, a version folder is a topic rather than another edition of the docs. */
  public static final SectionNames ABOUT_VERSIONS =
      new SectionNames(
          """
          api apis rest endpoints release releases release-notes changelog changes whatsnew
          whats-new migration migrations migrate migrating upgrade upgrades upgrading""");

  private final Set<String> names;

  private SectionNames(String names) {
    this.names = Set.of(names.split("\\s+"));
  }

  public boolean contains(String name) {
    return names.contains(name.toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  /** Whether a folder names the docs root, a language or a version, rather than a topic. */
  public static boolean isStructural(String name) {
    return DOCS_ROOT.contains(name)
        || LanguageFolders.isUnambiguous(name)
        || VersionFolders.isVersion(name);
  }

  public static boolean isDocumentation(String name) {
    return DOCS_ROOT.contains(name) || DOCS.contains(name) || API.contains(name);
  }
}
