package dev.corelocal.processor.internal.marking;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.marks.MarkRule;
import dev.corelocal.processor.spi.marks.NamePattern;
import dev.corelocal.processor.spi.marks.UnmatchedRule;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Which rules have matched something, and the names to suggest for those that have not. */
final class Matches {
  private final Set<MarkRule> matched = new HashSet<>();
  private final Set<String> classes = new TreeSet<>();
  private final SetMultimap<Mark, String> members =
      MultimapBuilder.enumKeys(Mark.class).treeSetValues().build();

  void add(MarkRule rule) {
    matched.add(rule);
  }

  void offerClass(String name) {
    classes.add(NamePattern.dotted(name));
  }

  /** Notes a member that could take a mark. */
  void offerMember(Mark mark, String name) {
    members.put(mark, NamePattern.dotted(name));
  }

  List<UnmatchedRule> unmatchedAmong(List<MarkRule> rules) {
    return rules.stream()
        .filter(rule -> !matched.contains(rule))
        .map(rule -> new UnmatchedRule(rule, classes, members.get(rule.mark())))
        .toList();
  }
}
