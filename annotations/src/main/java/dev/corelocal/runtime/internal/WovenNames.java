package dev.corelocal.runtime.internal;

/** The names in woven classes. Those that a release wrote never change. */
final class WovenNames {
  static final String WOVEN_ATTRIBUTE = "dev.corelocal.Woven";
  static final String EACH_CORE = "corelocal$initialize";
  static final String FIRST_CORE = "corelocal$initializeFirst";

  // The methods of the runtime that woven code calls for each kind of mark.
  static final String GATE = "enterShared";
  static final String CLOCK = "advanceTo";
  static final String CALLBACK = "post";
  static final String CHIP_SCOPE = "buildForChip";

  private static final String HOLDER_PREFIX = "corelocal_holders/";
  private static final String HOLDER_SUFFIX = "_Locals";
  private static final String CLOCK_SUFFIX = "$clock";

  private WovenNames() {}

  static boolean isHolder(String className) {
    return className.startsWith(HOLDER_PREFIX) && className.endsWith(HOLDER_SUFFIX);
  }

  static boolean isRuntime(String className) {
    return className.startsWith("dev/corelocal/runtime/");
  }

  /** Returns whether a method is the runtime's of that name, or a variant of it. */
  static boolean isHook(Reference method, String hook) {
    return isRuntime(method.owner) && method.name.startsWith(hook);
  }

  static String holderOf(String className) {
    return HOLDER_PREFIX + className + HOLDER_SUFFIX;
  }

  static String ownerOf(String holder) {
    return holder.substring(HOLDER_PREFIX.length(), holder.length() - HOLDER_SUFFIX.length());
  }

  static boolean holdsCopy(ClassSummary holder, String field) {
    return holder.field(field) != null || holder.field(field + CLOCK_SUFFIX) != null;
  }

  /** Returns the field that a holder's field is a copy of. */
  static Reference originalOf(Reference copy) {
    return new Reference(ownerOf(copy.owner), copy.name.replace(CLOCK_SUFFIX, ""), copy.descriptor);
  }
}
