package dev.blz.cli.services.setup;

/** A skill, which is the whole of its file. */
record SkillFile(String skill) implements FileEntry {
  @Override
  public Presence presenceIn(String text) {
    if (!text.isEmpty() && !text.contains("blz")) {
      throw new IllegalArgumentException("it is another skill of the same name");
    }
    return text.isEmpty()
        ? Presence.ABSENT
        : text.equals(skill) ? Presence.SAME : Presence.DIFFERENT;
  }

  @Override
  public String addTo(String text) {
    return skill;
  }

  @Override
  public String removeFrom(String text) {
    return "";
  }

  @Override
  public String preview() {
    return "the /crawl skill, which `blz skill` prints";
  }
}
