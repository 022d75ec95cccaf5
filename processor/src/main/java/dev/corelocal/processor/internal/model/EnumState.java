package dev.corelocal.processor.internal.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.runtime.process.EnumConstants;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/**
 * Whether the constants of an enum have state on each core, and in which of their fields.
 *
 * <p>If they have, every instance field is core-local but the <em>fixed</em> ones, which hold a
 * literal. The rest of the weaver then sees the initialiser that {@link EnumInitializer} makes.
 */
public final class EnumState {
  private static final String RUNTIME = Type.getInternalName(EnumConstants.class);

  private final Program program;
  private final ClassFile type;
  private final EnumUsage usage;
  private final List<Field> fixed = new ArrayList<>();
  private List<EnumConstant> constants = List.of();
  private boolean isAnalyzed;
  private boolean isPerCore;

  /** Prepares to analyse a class of any kind. */
  EnumState(Program program, ClassFile type) {
    this.program = program;
    this.type = type;
    usage = new EnumUsage(program);
  }

  /** Whether each core constructs the constants. While that is being worked out, it does not. */
  public boolean isPerCore() {
    if (!isAnalyzed) {
      isAnalyzed = true;
      isPerCore = type.is(Opcodes.ACC_ENUM) && type.superclass() == null && analyze();
    }
    return isPerCore;
  }

  /** Returns the instance fields that are set once, by the constructor that the weaver adds. */
  public List<Field> fixedFields() {
    return isPerCore() ? fixed : List.of();
  }

  /** Returns the descriptor of that constructor: the name, the ordinal, those fields and a null. */
  public String bareConstructor() {
    StringBuilder descriptor = new StringBuilder("(Ljava/lang/String;I");
    fixedFields().forEach(field -> descriptor.append(field.descriptor()));
    return descriptor + "L" + RUNTIME + ";)V";
  }

  /** Turns a method of the class, as the compiler wrote it, into the one to analyse and weave. */
  void adapt(MethodNode method) {
    if (method.name.equals("<clinit>") && isPerCore()) {
      EnumInitializer.rewrite(this, constants, method);
    }
  }

  boolean isCoreLocal(Field instanceField) {
    return isPerCore() && !fixed.contains(instanceField);
  }

  private boolean analyze() {
    List<Field> fields =
        Stream.concat(
                Stream.of(type), usage.nestedIn(type).filter(body -> body.superclass() == type))
            .flatMap(owner -> owner.fields().stream())
            .filter(field -> !field.is(Opcodes.ACC_STATIC))
            .toList();
    boolean hasMarkedField = fields.stream().anyMatch(EnumState::isMarked);
    if (!hasMarkedField && !(type.isInMarkedScope() && followsScope())) {
      return false;
    }
    MethodNode initializer =
        Emit.staticInitializer(ClassBytes.parse(new ClassReader(type.original()), 0));
    constants = EnumConstant.in(program, type, initializer);
    if (!hasMarkedField
        && fields.stream().noneMatch(this::varies)
        && constants.stream().noneMatch(constant -> usage.dependsOnCore(constant.construction))) {
      return false;
    }
    fields.stream().filter(this::isFixed).forEach(fixed::add);
    return !constants.isEmpty();
  }

  private static boolean isMarked(Field field) {
    return field.declaration().marks().contains(Mark.CORE_LOCAL) || field.isClock();
  }

  /** An enum that an earlier release left as it was stays so, or its users would be stale. */
  private boolean followsScope() {
    return program.isBeingWoven(type)
        || new String(program.source().read(type.name()).orElseThrow(), ISO_8859_1)
            .contains(RUNTIME);
  }

  private boolean varies(Field field) {
    return !field.isMarkedShared()
        && (usage.isAssignedLater(field) || (isComputed(field) && usage.mayHoldState(field)));
  }

  private boolean isFixed(Field field) {
    return field.owner() == type
        && !isMarked(field)
        && !isComputed(field)
        && (field.isMarkedShared() || !usage.isAssignedLater(field));
  }

  private boolean isComputed(Field field) {
    return constants.stream().anyMatch(constant -> constant.computes(field));
  }
}
