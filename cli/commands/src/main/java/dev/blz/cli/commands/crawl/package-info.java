/** {@code blz crawl}, which starts crawls and steers jobs. */
@NullMarked
package dev.blz.cli.commands.crawl;

import org.jspecify.annotations.NullMarked;
