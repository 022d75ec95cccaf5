package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.policy.Policy;
import java.util.Optional;

/** The built-in policies, by the names that choose them. */
public final class BuiltInPolicies {
  private BuiltInPolicies() {}

  /** Returns a new instance, or nothing for a choice such as {@code none} that is no policy. */
  public static Optional<Policy> create(String name) {
    return Optional.ofNullable(
        switch (name) {
          case "lru" -> new Lru();
          case "random" -> new RandomReplacement();
          case "srrip" -> new Srrip();
          case "drrip" -> Drrip.global();
          case "ta_drrip" -> Drrip.threadAware();
          case "ship" -> new Ship();
          case "ucp" -> new Ucp();
          case "best_offset" -> new BestOffset();
          case "next_line" -> new NextLine();
          case "stride" -> new Stride();
          default -> null;
        });
  }
}
