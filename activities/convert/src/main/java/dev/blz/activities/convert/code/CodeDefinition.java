package dev.blz.activities.convert.code;

import java.util.List;

/**
 * A named part of a source file. Lines count from 0.
 *
 * @param start the first line of its doc comment or attributes, else its own
 * @param end the line after its last
 */
record CodeDefinition(String name, int start, int end, List<CodeDefinition> members) {}
