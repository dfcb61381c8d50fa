package dev.blz.activities.convert.reference.go;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.reference.ApiItem;
import dev.blz.activities.convert.reference.ApiModule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Joins the files of a package: each type gets its methods, and each item its examples. */
final class GoPackage {
  private final List<GoFile> files;
  private final Map<String, String> examples;
  private final Map<String, ApiItem> items = new LinkedHashMap<>();

  GoPackage(List<GoFile> files, Map<String, String> examples) {
    this.files = files;
    this.examples = examples;
    files.forEach(file -> file.items().forEach(item -> keepDocumented(items, item)));
  }

  ApiModule toModule(String importPath) {
    String prefix = files.get(0).packageName() + ".";
    String doc = files.stream().map(GoFile::doc).distinct().collect(joining("\n\n"));
    return new ApiModule(
        importPath,
        (doc.strip() + "\n\n" + examplesOf("")).strip(),
        items.values().stream()
            .filter(item -> GoApiParser.isExported(item.name()))
            .map(
                item ->
                    item.withMoreMembers(methodsOf(item))
                        .withMoreDoc(examplesOf(item.name()))
                        .withNames(List.of(prefix + item.name())))
            .toList());
  }

  /** The methods of an embedded type that is not exported are described nowhere else. */
  private List<ApiItem> methodsOf(ApiItem type) {
    Map<String, ApiItem> methods = new LinkedHashMap<>();
    Stream<String> embedded =
        type.members().stream().map(ApiItem::name).filter(name -> !GoApiParser.isExported(name));
    Stream.concat(Stream.of(type.name()), embedded)
        .flatMap(
            name ->
                files.stream()
                    .flatMap(file -> file.methods().getOrDefault(name, List.of()).stream()))
        .forEach(method -> keepDocumented(methods, method));
    return methods.values().stream()
        .map(method -> method.withMoreDoc(examplesOf(type.name() + "_" + method.name())))
        .toList();
  }

  /** An example is named for its item, and may have a suffix that starts in lower case. */
  private String examplesOf(String name) {
    return examples.entrySet().stream()
        .filter(example -> example.getKey().replaceFirst("_\\p{Ll}\\w*$", "").equals(name))
        .map(
            example -> {
              String suffix =
                  example.getKey().substring(name.length()).replaceFirst("^_(.*)", " ($1)");
              return "**Example" + suffix + ":**\n\n" + example.getValue();
            })
        .collect(joining("\n\n"));
  }

  /** Files for different platforms declare the same names, and often only one has the comment. */
  private static void keepDocumented(Map<String, ApiItem> byName, ApiItem item) {
    byName.merge(
        item.name(),
        item,
        (first, later) -> first.doc().isEmpty() && !later.doc().isEmpty() ? later : first);
  }
}
