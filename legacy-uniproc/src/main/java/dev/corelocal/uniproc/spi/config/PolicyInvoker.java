package dev.corelocal.uniproc.spi.config;

import dev.corelocal.uniproc.policy.Policy;
import dev.corelocal.uniproc.policy.PolicyContext;
import dev.corelocal.uniproc.policy.PolicyKey;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes the calls to one instance of a policy, and turns whatever goes wrong in them into a {@link
 * PolicyException} under its name. Not thread-safe.
 */
public final class PolicyInvoker<T extends Policy> {
  private final PolicyChoice choice;
  private final T instance;
  private long calls;
  private long cycle;

  /**
   * Creates an instance, and configures it.
   *
   * @param values has the text of each of its keys
   */
  PolicyInvoker(PolicyChoice choice, Class<T> role, Map<String, String> values) {
    this.choice = choice;
    try {
      instance = role.cast(choice.newInstance());
    } catch (ReflectiveOperationException e) {
      throw threw(e instanceof InvocationTargetException ? e.getCause() : e);
    }
    tell(policy -> policy.configure(new Context(values)));
  }

  /** Returns the instance if it is a built-in policy, whose calls need no guard. */
  public Optional<T> builtIn() {
    return choice.ofUser() == null ? Optional.of(instance) : Optional.empty();
  }

  /** Sets what {@link PolicyContext#cycle} returns. */
  public void setCycle(long cycle) {
    this.cycle = cycle;
  }

  /** Makes a call that has no answer. */
  public void tell(Consumer<T> call) {
    try {
      call.accept(instance);
      checkStatics();
    } catch (RuntimeException | Error e) {
      throw threw(e);
    }
  }

  /** Makes a call, and returns its answer. */
  public int ask(ToIntFunction<T> call) {
    try {
      return call.applyAsInt(instance);
    } catch (RuntimeException | Error e) {
      throw threw(e);
    }
  }

  /** As {@link #ask}, for a longer answer. */
  public long askLong(ToLongFunction<T> call) {
    try {
      return call.applyAsLong(instance);
    } catch (RuntimeException | Error e) {
      throw threw(e);
    }
  }

  /** Adds the policy's counters, each under the key that chose it: {@code l2.replacement.NAME}. */
  public void report(Counters counters) {
    tell(policy -> policy.reportCounters((name, count) -> counters.add(fullName(name), count)));
  }

  /** Returns the failure for a breach of the contract, such as "it chose way 9". */
  public PolicyException broke(String what) {
    return failure(what, null);
  }

  private String fullName(@Nullable String counter) {
    if (counter == null || !counter.matches("[a-zA-Z]\\w*")) {
      throw broke("it has a counter named '%s'; use a word such as deadLines".formatted(counter));
    }
    return choice.parameter().key() + "." + counter;
  }

  /** Looks ever more seldom, so that a long run pays nothing for it. */
  private void checkStatics() {
    UserPolicy policy = choice.ofUser();
    if (Long.bitCount(++calls) == 1 && policy != null) {
      Optional<String> field = policy.statics().offender();
      if (field.isPresent()) {
        throw broke(
            "it keeps state in the static field %s, which all its instances share; remove 'static'"
                .formatted(field.get()));
      }
    }
  }

  private PolicyException threw(@Nullable Throwable thrown) {
    // A prefetcher's request runs the replacement policy, whose failure is its own.
    return thrown instanceof PolicyException named
        ? named
        : failure(String.valueOf(thrown), thrown);
  }

  private PolicyException failure(String what, @Nullable Throwable thrown) {
    return new PolicyException(choice.describe() + " failed: " + what, thrown);
  }

  private final class Context implements PolicyContext {
    private final Map<String, String> values;

    Context(Map<String, String> values) {
      this.values = values;
    }

    @Override
    public <V> V get(PolicyKey<V> key) {
      String fullKey = choice.fullKey(key);
      String text = values.get(fullKey);
      if (text == null) {
        throw broke("it reads the key %s; list that in keys()".formatted(key.name()));
      }
      return key.parse(fullKey, text);
    }

    @Override
    public String level() {
      return choice.level();
    }

    @Override
    public long cycle() {
      return cycle;
    }
  }
}
