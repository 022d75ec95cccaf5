package dev.corelocal.uniproc.policy;

/**
 * What one instance of a policy can ask about its place in the machine. Use it during a call to the
 * policy, on that call's thread.
 */
public interface PolicyContext {
  /** Returns the value of one of the policy's {@link Policy#keys}. */
  <T> T get(PolicyKey<T> key);

  /** Returns {@code l1d}, {@code l2}, {@code l3} or {@code branch}. */
  String level();

  /**
   * Returns the cycle of the current call, on the cache's clock. It is 0 in a functional warm-up,
   * and for a branch predictor.
   */
  long cycle();
}
