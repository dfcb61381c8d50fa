package dev.blz.activities.crawl.scrape;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * The name that an interface or a method has in its RPC route, where that differs from its Java
 * name. A route never changes, since the two sides may be of different releases.
 */
@Retention(RetentionPolicy.RUNTIME)
public @interface RpcName {
  String value();
}
