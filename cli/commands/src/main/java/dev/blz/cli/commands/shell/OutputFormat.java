package dev.blz.cli.commands.shell;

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
