package dev.blz.cli.commands.framework;

/** How results are printed. */
public enum OutputFormat {
  TEXT,
  JSON,
  JSONL,
  RAW;

  public boolean isJson() {
    return this == JSON || this == JSONL;
  }
}
