package dev.corelocal.processor.internal.jdk;

import static dev.corelocal.processor.internal.jdk.MethodPattern.named;

import com.google.common.collect.ImmutableList;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * What library methods do, judged by their names. Each constant is the set of those that do one
 * thing.
 *
 * <p>A call's owner may be a class of the program that inherits the method, so a pattern names
 * owners only where the method's name is harmless on others. The sets that the analysis of
 * initialisers reads decide how classes are woven, so a change to one can make woven classes stale.
 */
@SuppressWarnings("ImmutableEnumChecker") // A pattern never changes.
public enum JdkMethods {
  // What a call changes.

  CHANGES_RECEIVER(
      named(
          "(add|put|set|remove|offer|poll|compute|getAnd|(weakC|c)ompareAnd|lazySet|load"
              + "|register|write|print|increment|decrement|accumulate|update|retain|replace"
              + "|append|insert|delete|clear|push|pop|drain|reset)([A-Z0-9_]\\w*|ln|f)?"
              + "|take(First|Last)?|merge|sort|flip|reverse|(sum|get)ThenReset|translate"
              + "|applyPattern|newLine|countDown|roll|next(Int|Long|Float|Double|Boolean"
              + "|Bytes?|Short|Gaussian|Exponential|Line|Token)"),
      named("and|andNot|or|xor").typed("\\(Ljava/util/BitSet;\\)V"),
      named("read").typed("\\((\\[[BC](II)?)?\\)I"),
      named("readLine").withoutParameters(),
      // Objects that even a read advances, or that work in a scratch area of their own.
      named("(next|find)\\w*|ints|longs|doubles|split|skip")
          .in(".*(Random|RandomGenerator|Twister\\w*|/Scanner|Tokenizer)"),
      named("format|parse\\w*").in("java/text/.*Format|java/util/Formatter|java/io/Print.*"),
      named("execute|cancel|(submit|invoke|schedule|shutdown)\\w*")
          .in("java/util/(Timer|concurrent/(\\w*Executor\\w*|ForkJoinPool))"),
      named("(read|skip|seek|deflate|inflate)\\w*").in("java/(io|nio/channels|util/zip)/.*"),
      named("find|matches|lookingAt|region").in("java/util/regex/Matcher"),
      named("digest").in(".*/MessageDigest"),
      named("get\\w*").in("java/nio/\\w*Buffer").typed("\\((\\[.(II)?)?\\).*"),
      named("position|limit|order").in("java/nio/\\w*Buffer").typed("\\([^)].*"),
      named("(rewind|compact).*").in("java/nio/\\w*Buffer")),
  CHANGES_FIRST_ARGUMENT(
      named(
              "fill|sort|setAll|parallel(Sort|SetAll|Prefix)|addAll|replaceAll|shuffle|reverse"
                  + "|swap|rotate|copy")
          .in("java/util/(Arrays|Collections)"),
      named("drainTo")),
  /** Fills whichever array or buffer it is given. */
  FILLS_ARGUMENT(
      named("read|readFully|readNBytes|nextBytes|getChars|toArray|copyInto"),
      named("get").in("java/nio/\\w*Buffer")),
  /** Stores its arguments in the object that it changes. */
  KEEPS_ARGUMENTS(
      named(
          "(add|put|offer|insertElement|compute|compareAnd).*|.*[sS]et.*|push|merge|replace|fill")),
  /** Reads the state of an {@code Object} argument, which other methods only pass along. */
  READS_ANY_ARGUMENT(named("print|println|append|valueOf|toString|equals")),
  IGNORES_RECEIVER_STATE(named("getClass|wait|notify|notifyAll")),
  /** Depends on, and changes, nothing but its operands. */
  SELF_CONTAINED(
      // Those left out read system properties, or a generator of the whole JVM.
      named("(?!(getBoolean|getInteger|getLong|random|shuffle)$).*")
          .in(
              "\\[.*|java/lang/(Object|Enum|Record|String|StringBuilder|Math|StrictMath|Boolean"
                  + "|Byte|Character|Short|Integer|Long|Float|Double)"
                  + "|java/util/(\\w*(List|Map|Set|Deque|Queue)|Vector|Stack|Hashtable|Arrays"
                  + "|Collection|Collections|Objects|Iterator|Optional|concurrent/atomic/.*)"),
      named(".*").in("java/util/Random").typed("(?!\\(\\)V).*"),
      named("arraycopy|desiredAssertionStatus")),
  /** Only makes an empty object or boxes a number. */
  CANNOT_FAIL(named("<init>"), named("valueOf").typed("(?!\\(L).*")),
  /** Runs the lambdas that it is given before it returns, and does not keep them. */
  RUNS_LAMBDAS_AT_ONCE(
      named(".*").in("java/util/stream/.*").typed(".*/(function/|Comparator;).*"),
      named("forEach\\w*|computeIf.*|compute|merge|\\w*[sS]etAll|\\w+If|replaceAll|sort|if\\w+")
          .in("java/.*")
          .typed(".*/(function/|Comparator;).*")),

  // What a call returns.

  /**
   * Returns its first operand, a part of it or a view of it, for callers that need not know which.
   */
  RETURNS_ALIAS(
      named(
              "(get|peek|first|last|orElse|computeIf|synchronized).*|iterator|listIterator|next"
                  + "|values|keySet|entrySet|subList|element|elementAt|append|requireNonNull|asList")
          .in("(?!.*ThreadLocal$).*")),
  /** Returns its first operand, or an object through which that can be changed. */
  RETURNS_SELF_OR_VIEW(
      named(
          "(synchronized|checked|unmodifiable|descending|sub|head|tail)[A-Z].*|\\w*[iI]terator"
              + "|values|\\w*[kK]eySet|entrySet|elements|keys|append|requireNonNull|asList|wrap"
              + "|array|as\\w+Buffer|reversed|cast|(first|last|floor|ceiling|lower|higher)Entry")),
  /** Creates an iterator or a collection that is backed by its receiver. */
  CREATES_VIEW(
      named(
          ".*[iI]terator|.*[kK]eySet|.*[eE]ntrySet|values|reversed|(sub|head|tail|descending).*")),
  /** Returns something that its first operand holds. */
  RETURNS_ELEMENT(
      named(
          "get(First|Last|Key|Value|OrDefault)?|(peek|poll|remove|orElse|computeIf).*|next"
              + "|previous|pop|take|first|last|\\w*[eE]lement(At)?|putIfAbsent|floor|ceiling")),
  /** Returns something that its receiver holds, and that was not an argument of any call. */
  CREATES_ELEMENT(named("compute.*|merge|(update|accumulate)AndGet|array")),
  /** Returns a new object that holds what its first operand holds. */
  RETURNS_COPY(
      named(
          "clone|copyOf\\w*|toArray|to(List|Set)|collect|stream|filter|sorted|limit|skip|distinct"
              + "|find(First|Any)|min|max"),
      named("of|ofNullable|singleton.*").typed("\\(\\[.*")),
  /** Returns a new object that holds its operands. */
  RETURNS_WRAPPER(named("of|ofNullable|singleton.*").typed("(?!\\(\\[).*")),

  // What a call does to the JVM or the host.

  EXITS(named("exit").in("java/lang/System"), named("exit|halt").in("java/lang/Runtime")),
  REGISTERS_SHUTDOWN_HOOK(named("addShutdownHook|removeShutdownHook").in("java/lang/Runtime")),
  PRINTS(named("(?!<init>).*").in("java/io/PrintStream")),
  REPLACES_STANDARD_STREAM(named("setIn|setOut|setErr").in("java/lang/System")),
  INITIALIZES_CLASS(named("forName").in("java/lang/Class")),
  TAKES_LOCK(
      named("lock(Interruptibly)?|(read|write)Lock|acquire")
          .in("java/util/concurrent/.*")
          .withoutParameters()),
  OPENS_OUTPUT_FILE(
      named("<init>").in("java/io/(FileOutputStream|FileWriter|PrintWriter|PrintStream)"),
      named("<init>").in("java/util/(Formatter|logging/FileHandler)"),
      named("(write|newBufferedWriter|newOutputStream|createFile).*").in("java/nio/file/Files")),
  MAKES_PATH(named("to.*").in("java/io/File"), named("(of|get|to).*").in("java/nio/file/Paths?")),
  FINDS_FIELDS(named("get(Declared)?Fields?").in("java/lang/Class")),
  ACCESSES_FIELD(named("[gs]et.*").in("java/lang/reflect/Field").typed("\\(Ljava/lang/Object;.*")),
  MAKES_STATIC_FIELD_HANDLE(named("findStatic.+").in("java/lang/invoke/MethodHandles\\$Lookup")),
  MAKES_STATIC_VAR_HANDLE(
      named("findStaticVarHandle").in("java/lang/invoke/MethodHandles\\$Lookup")),
  WAITS_OR_NOTIFIES(named("wait|notify|notifyAll").in("java/lang/Object")),
  USES_UNSEEDED_RANDOM(
      named("random").in("java/lang/(Strict)?Math"),
      named("<init>").in("java/util/(Splittable)?Random").withoutParameters(),
      named("<init>|getInstance.*").in("java/security/SecureRandom"),
      named("randomUUID").in("java/util/UUID"),
      named("current").in("java/util/concurrent/ThreadLocalRandom"),
      named("getDefault|of").in("java/util/random/RandomGenerator"),
      named("shuffle").in("java/util/Collections").typed("\\(Ljava/util/List;\\)V")),
  READS_WALL_CLOCK(
      named("currentTimeMillis|nanoTime").in("java/lang/System"),
      named("now|system[UD].*").in("java/time/\\w+"),
      named("<init>").in("java/util/(Date|GregorianCalendar)").withoutParameters(),
      named("getInstance").in("java/util/Calendar")),
  READS_IDENTITY_HASH(named("identityHashCode").in("java/lang/System")),
  USES_SYSTEM_PROPERTIES(
      named("(get|set|clear)Propert.*").in("java/lang/System"),
      named("getInteger|getLong|getBoolean").in("java/lang/(Integer|Long|Boolean)")),
  CREATES_THREAD_LOCAL(named("<init>|withInitial").in("java/lang/\\w*ThreadLocal")),
  USES_COMMON_POOL(
      named("parallel(Stream|Sort|SetAll|Prefix)?").in("java/util/[\\w/]+"),
      named("commonPool").in("java/util/concurrent/ForkJoinPool"),
      named("\\w+Async").in("java/util/concurrent/Complet\\w+").typed("(?!.*/Executor;).*")),

  // What ties a caller to its thread, or shows how it was woven.

  USES_THREAD_LOCAL(
      named("get").in("java/lang/ThreadLocal").typed("\\(\\)Ljava/lang/Object;"),
      named("set").in("java/lang/ThreadLocal").typed("\\(Ljava/lang/Object;\\)V")),
  REMOVES_THREAD_LOCAL(named("remove").in("java/lang/ThreadLocal").typed("\\(\\)V")),
  /** Takes a lock that the same thread may have to release. */
  TAKES_OWNED_LOCK(
      named("lock|lockInterruptibly").in("java/util/concurrent/locks/Lock").typed("\\(\\)V"),
      named("tryLock").in("java/util/concurrent/locks/Lock").typed("\\((JL.*/TimeUnit;)?\\)Z")),
  DEPENDS_ON_THREAD(
      named("currentThread|activeCount|enumerate").in("java/lang/Thread"),
      // A pipe breaks when the thread that last used its other end has ended.
      named("<init>").in("java/io/Piped(InputStream|OutputStream|Reader|Writer)")),
  /** Asks what every thread of a run answers alike, or gives a hint that Linux ignores. */
  SAME_ON_EVERY_THREAD(
      named("getName|getContextClassLoader|getStackTrace|isDaemon|isInterrupted|setPriority")
          .in("java/lang/Thread")),
  /** Creates threads in the JDK's code, some in the group of the one that calls now. */
  CREATES_THREADS(
      named("<init>").in("java/(util/(concurrent/ThreadPoolExecutor|Timer)|lang/ThreadGroup)"),
      named(
              "defaultThreadFactory|newCachedThreadPool|newFixedThreadPool|newScheduledThreadPool"
                  + "|newSingleThreadExecutor|newSingleThreadScheduledExecutor")
          .in("java/util/concurrent/Executors")),
  LISTS_METHODS(named("getDeclaredMethods|getDeclaredConstructors").in("java/lang/Class"));

  private final ImmutableList<MethodPattern> patterns;

  JdkMethods(MethodPattern... patterns) {
    this.patterns = ImmutableList.copyOf(patterns);
  }

  /** Returns whether the method that a call names is in this set. */
  public boolean includes(MethodInsnNode call) {
    return includes(MemberRef.of(call));
  }

  /** Returns whether a method is in this set. */
  public boolean includes(MemberRef method) {
    for (MethodPattern pattern : patterns) {
      if (pattern.matches(method)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a method is in this set, or overrides or inherits one that is. */
  public boolean includes(MemberRef method, Supertypes hierarchy) {
    for (MethodPattern pattern : patterns) {
      if (pattern.matchesInAnyClass(method)
          && hierarchy.supertypesOf(method.owner()).stream().anyMatch(pattern.owners())) {
        return true;
      }
    }
    return false;
  }
}
