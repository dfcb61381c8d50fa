package dev.blz.activities.convert.reference.go;

import static java.util.stream.Collectors.groupingBy;

import dev.blz.activities.convert.formats.sourcecode.SyntaxTree;
import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.convert.reference.ApiModule;
import dev.blz.activities.convert.reference.ApiReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the API of a Go module as {@code go doc} shows it: each folder is a package. */
public final class GoReference {
  private static final Pattern NOT_IMPORTABLE =
      Pattern.compile("(?:.*/)?(?:(?:internal|testdata|vendor)/|[._]).*");
  private static final Pattern IGNORED = Pattern.compile("(?m)^//go:build (?:ignore|tools)\\b");

  private GoReference() {}

  public static boolean isSource(String path) {
    return path.endsWith(".go") && !NOT_IMPORTABLE.matcher(path).matches();
  }

  public static ApiReference read(ProjectFiles files, String modulePath) {
    Map<String, List<String>> pathsByFolder =
        files
            .pathsStartingWith("")
            .filter(GoReference::isSource)
            .collect(groupingBy(IncludedFile::folderOf, TreeMap::new, Collectors.toList()));
    List<ApiModule> modules = new ArrayList<>();
    List<String> unparsed = new ArrayList<>();
    pathsByFolder.forEach(
        (folder, paths) -> {
          List<GoFile> sources = new ArrayList<>();
          Map<String, String> examples = new TreeMap<>();
          for (String path : paths) {
            boolean isTest = path.endsWith("_test.go");
            String text = files.read(path).orElse("");
            if (IGNORED.matcher(text).find() || (isTest && !text.contains("\nfunc Example"))) {
              continue;
            }
            SyntaxTree.readLeniently(text, "go", tree -> new GoApiParser(tree).file())
                .filter(file -> !file.packageName().isEmpty())
                .ifPresentOrElse(
                    isTest ? file -> examples.putAll(file.examples()) : sources::add,
                    () -> unparsed.add(path));
          }
          sources.removeIf(file -> file.packageName().equals("main"));
          if (!sources.isEmpty()) {
            String importPath = folder.isEmpty() ? modulePath : modulePath + "/" + folder;
            modules.add(new GoPackage(sources, examples).toModule(importPath));
          }
        });
    return new ApiReference("go", modules, unparsed);
  }
}
