package dev.corelocal.processor.spi.marks;

import dev.corelocal.runtime.spi.NearestWord;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A rule that found nothing to mark, with the dotted names that the user could have meant.
 *
 * @param members the fields and methods that could take the rule's mark; a method has its
 *     parameters, as in {@code sim.L2.read(long)}
 */
public record UnmatchedRule(MarkRule rule, Set<String> classes, Set<String> members) {
  /** Returns the place, the cause and the fix, given what was being woven. */
  public String describe(String input) {
    return "%s '%s' matches nothing in %s; %s"
        .formatted(rule.place(), rule.pattern(), input, fix());
  }

  private String fix() {
    NamePattern pattern = rule.pattern();
    if (classes.stream().anyMatch(pattern::matches)) {
      return switch (rule.mark()) {
        case CORE_CLOCK -> "name the field too, as in 'sim.Core.cycle'";
        case CORE_CALLBACK -> "name the method too, as in 'sim.L1.fill'";
        case COUNTER -> "name the fields too, as in 'sim.Cache.misses' or 'sim.Stats.*'";
        default -> "the classes that it names have nothing to mark, so leave it out";
      };
    }
    List<String> namesakes =
        members.stream().filter(member -> pattern.matchesName(withoutParameters(member))).toList();
    if (!namesakes.isEmpty()) {
      return namesakes.stream()
          .limit(5)
          .collect(Collectors.joining("' or '", "did you mean '", "'?"));
    }
    return nearestPattern()
        .map(guess -> "did you mean '" + guess + "'?")
        .orElseGet(
            () ->
                classes.isEmpty()
                    ? "no class lies where its package says, so give the folder above the packages"
                    : "names look like '%s', and '**' is everything"
                        .formatted(classes.iterator().next()));
  }

  private Optional<String> nearestPattern() {
    Map<String, String> patterns = new TreeMap<>();
    for (String name : classes) {
      patterns.put(lower(name), name);
      for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
        String tree = name.substring(0, dot) + ".**";
        patterns.put(lower(tree), tree);
        patterns.putIfAbsent(lower(name.substring(0, dot)), tree);
      }
    }
    for (String member : members) {
      String name = withoutParameters(member);
      patterns.putIfAbsent(lower(name), rule.pattern().hasParameters() ? member : name);
    }
    return NearestWord.to(rule.pattern().name(), patterns.keySet()).map(patterns::get);
  }

  private static String withoutParameters(String member) {
    int parenthesis = member.indexOf('(');
    return parenthesis < 0 ? member : member.substring(0, parenthesis);
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
