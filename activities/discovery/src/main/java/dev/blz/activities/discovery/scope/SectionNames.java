package dev.blz.activities.discovery.scope;

import java.util.Locale;
import java.util.Set;

/** What the usual names of a site's top folders say about the pages in them. */
final class SectionNames {
  /** A folder of this name holds all of a site's documentation, and nothing else. */
  static final SectionNames DOCS_ROOT = new SectionNames("docs doc documentation manual");

  static final SectionNames DOCS =
      new SectionNames(
          """
          guide guides user-guide userguide manuals handbook book learn tutorial tutorials how-to
          howto howtos getting-started get-started quickstart quick-start install installation
          concepts examples recipes cookbook faq help kb wiki spec specs specification config
          configuration cli sdk sdks developer developers troubleshooting""");
  static final SectionNames API =
      new SectionNames(
          "api apis api-docs apidocs apidoc api-reference reference references ref javadoc rustdoc");
  static final SectionNames BLOG = new SectionNames("blog blogs news newsroom newsletter podcast");

  /** Also the names of resources in an API's docs, so they count only beside a docs root. */
  static final SectionNames MAYBE_BLOG = new SectionNames("posts post author authors");

  static final SectionNames MARKETING =
      new SectionNames(
          """
          pricing careers case-studies testimonials investors contact-sales book-a-demo
          request-demo about-us contact-us privacy-policy terms-of-service terms-of-use
          cookie-policy imprint impressum""");
  static final SectionNames MAYBE_MARKETING =
      new SectionNames(
          """
          about company team jobs customers contact partners press enterprise solutions showcase
          sponsors sponsor donate events webinars legal privacy terms brand shop store login signin
          sign-in signup sign-up register""");

  /** Below these, a folder named for a version is a subject and no edition. */
  static final SectionNames ABOUT_VERSIONS =
      new SectionNames(
          """
          api apis rest endpoints release releases release-notes changelog changes whatsnew
          whats-new migration migrations migrate migrating upgrade upgrades upgrading""");

  private final Set<String> names;

  private SectionNames(String names) {
    this.names = Set.of(names.split("\\s+"));
  }

  boolean has(String name) {
    return names.contains(name.toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  static boolean isDocumentation(String name) {
    return DOCS_ROOT.has(name) || DOCS.has(name) || API.has(name);
  }
}
