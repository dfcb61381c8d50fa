package dev.blz.activities.convert.formats.sourcecode;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Maps a source file's name to its language, as a Markdown fence names it. */
public final class ProgrammingLanguages {
  private static final String EXTENSIONS =
      """
      typescript:ts,mts,cts tsx javascript:js,mjs,cjs jsx python:py,pyi java go rust:rs c:c,h
      cpp:cc,cpp,cxx,hpp,hh csharp:cs kotlin:kt,kts scala swift ruby:rb php perl:pl,pm lua dart zig
      elixir:ex,exs erlang:erl haskell:hs ocaml:ml,mli clojure:clj julia:jl r sh:sh,bash,zsh fish
      powershell:ps1 bat sql graphql:graphql,gql protobuf:proto css scss less vue svelte astro
      xml:xml,xsd,xsl toml ini:ini,cfg,conf,properties hcl:tf,hcl groovy:groovy,gradle cmake nix
      csv tsv diff:diff,patch latex:tex
      """;
  private static final Set<String> FILE_NAMES = Set.of("Dockerfile", "Makefile", "Justfile");
  private static final Map<String, String> BY_EXTENSION = byExtension();

  private ProgrammingLanguages() {}

  /** Returns the language of a file that is shown as code: the known one, or else its extension. */
  public static String ofPath(String path) {
    String fileName = path.substring(path.lastIndexOf('/') + 1);
    return of(fileName).orElse(fileName.contains(".") ? extension(fileName) : "");
  }

  public static String extension(String fileName) {
    return fileName.substring(fileName.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  public static Optional<String> of(String fileName) {
    if (FILE_NAMES.contains(fileName)) {
      return Optional.of(fileName.toLowerCase(Locale.ROOT));
    }
    return fileName.contains(".")
        ? Optional.ofNullable(BY_EXTENSION.get(extension(fileName)))
        : Optional.empty();
  }

  private static Map<String, String> byExtension() {
    Map<String, String> languages = new HashMap<>();
    for (String entry : EXTENSIONS.strip().split("\\s+", -1)) {
      String[] parts = entry.split(":", 2);
      for (String extension : parts[parts.length - 1].split(",", -1)) {
        languages.put(extension, parts[0]);
      }
    }
    return Map.copyOf(languages);
  }
}
