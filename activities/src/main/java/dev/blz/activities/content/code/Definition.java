package dev.blz.activities.content.code;

import java.util.List;

/**
 * A named part of a source file. Lines count from 0.
 *
 * @param start the first line of its doc comment or attributes, else its own
 * @param end the line after its last
 */
record Definition(String name, int start, int end, List<Definition> members) {}
