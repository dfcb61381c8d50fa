package dev.blz.activities.convert.formats.office;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.poi.hwpf.converter.NumberFormatter;
import org.apache.poi.xwpf.usermodel.XWPFAbstractNum;
import org.apache.poi.xwpf.usermodel.XWPFNum;
import org.apache.poi.xwpf.usermodel.XWPFNumbering;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTLvl;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTNumLvl;

/**
 * Counts the numbered paragraphs of a .docx, which does not store their numbers. Text refers to
 * "step 4" and "section 2.1", so a list must go on counting after a picture or a piece of code.
 */
final class WordNumbering {
  private static final int LEVELS = 9;
  private static final int MAX_START = 100_000;
  private static final int MAX_LETTERED = 3_999;
  private static final Pattern PLACEHOLDER = Pattern.compile("%([1-9])");

  /** In the order of the codes that POI's {@link NumberFormatter} takes. */
  private static final List<String> FORMATS =
      List.of("decimal", "upperRoman", "lowerRoman", "upperLetter", "lowerLetter");

  private final @Nullable XWPFNumbering definitions;

  /** The latest number at each level, or null. Lists with one definition count together. */
  private final Map<BigInteger, @Nullable Integer[]> counters = new HashMap<>();

  private final Set<List<Number>> started = new HashSet<>();

  /** {@code label} is the number as it is printed, such as "2.1" or "b)". */
  record Item(int number, String label) {}

  WordNumbering(@Nullable XWPFNumbering definitions) {
    this.definitions = definitions;
  }

  /** Counts a paragraph of this list. Returns nothing if it has a bullet. */
  Optional<Item> next(BigInteger listId, int depth) {
    XWPFNum list = definitions == null ? null : definitions.getNum(listId);
    Optional<CTLvl> level =
        list == null || depth < 0 || depth >= LEVELS ? Optional.empty() : level(list, depth);
    if (list == null || level.isEmpty()) {
      return Optional.empty();
    }
    @Nullable Integer[] numbers =
        counters.computeIfAbsent(definitionOf(list), unused -> new Integer[LEVELS]);
    boolean restarts =
        started.add(List.of(listId, depth))
            && override(list, depth).filter(CTNumLvl::isSetStartOverride).isPresent();
    Integer latest = numbers[depth];
    int number = latest == null || restarts ? start(list, depth) : latest + 1;
    numbers[depth] = number;
    Arrays.fill(numbers, depth + 1, LEVELS, null);
    return level
        .filter(own -> !formatOf(own).matches("bullet|none"))
        .map(own -> new Item(number, label(list, own, numbers)));
  }

  private String label(XWPFNum list, CTLvl level, @Nullable Integer[] numbers) {
    String template =
        level.isSetLvlText() && level.getLvlText().isSetVal() ? level.getLvlText().getVal() : "";
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(
            found -> {
              int depth = Integer.parseInt(found.group(1)) - 1;
              Integer counted = numbers[depth];
              int number = counted == null ? start(list, depth) : counted;
              int format =
                  level.isSetIsLgl()
                      ? 0
                      : level(list, depth).map(own -> FORMATS.indexOf(formatOf(own))).orElse(0);
              return format > 0 && number > 0 && number <= MAX_LETTERED
                  ? NumberFormatter.getNumber(number, format)
                  : String.valueOf(number);
            });
  }

  private int start(XWPFNum list, int depth) {
    return override(list, depth)
        .map(CTNumLvl::getStartOverride)
        .or(() -> level(list, depth).map(CTLvl::getStart))
        .map(start -> Math.max(0, Math.min(start.getVal().intValue(), MAX_START)))
        .orElse(1);
  }

  private Optional<CTLvl> level(XWPFNum list, int depth) {
    return override(list, depth)
        .map(CTNumLvl::getLvl)
        .or(
            () ->
                Optional.ofNullable(definitions)
                    .map(all -> all.getAbstractNum(definitionOf(list)))
                    .map(XWPFAbstractNum::getCTAbstractNum)
                    .filter(definition -> depth < definition.sizeOfLvlArray())
                    .map(definition -> definition.getLvlArray(depth)));
  }

  private static Optional<CTNumLvl> override(XWPFNum list, int depth) {
    return list.getCTNum().getLvlOverrideList().stream()
        .filter(own -> BigInteger.valueOf(depth).equals(own.getIlvl()))
        .findFirst();
  }

  private static BigInteger definitionOf(XWPFNum list) {
    return list.getCTNum().getAbstractNumId().getVal();
  }

  private static String formatOf(CTLvl level) {
    return level.isSetNumFmt() ? level.getNumFmt().getVal().toString() : "decimal";
  }
}
