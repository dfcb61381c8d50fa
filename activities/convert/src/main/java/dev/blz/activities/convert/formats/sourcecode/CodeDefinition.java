package dev.blz.activities.convert.formats.sourcecode;

import java.util.List;

/**
 * A named part of a source file, such as a function or a class. Lines count from 0.
 *
 * @param start its first line, including its doc comment and attributes
 * @param end the line after its last
 */
record CodeDefinition(String name, int start, int end, List<CodeDefinition> members) {}
