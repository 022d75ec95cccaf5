package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.Lambda;
import dev.corelocal.processor.internal.jdk.JdkTypes;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Hierarchy;
import dev.corelocal.processor.internal.model.HolderLayout;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.runtime.Holder;
import dev.corelocal.runtime.Hooks;
import dev.corelocal.runtime.ReflectedFields;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Puts a probe before each instruction of one method that could access shared state. */
public final class MethodProbes {
  private static final String RUNTIME = Hooks.class.getPackageName().replace('.', '/');

  /** What the instructions from {@code IASTORE} on take from the stack. */
  private static final List<Type> STORED =
      List.of(Type.INT_TYPE, Type.LONG_TYPE, Type.FLOAT_TYPE, Type.DOUBLE_TYPE);

  private final Program program;
  private final ClassNode type;
  private final MethodNode method;
  private final boolean staticsOnly;
  private final ProbedMethod probed;
  private final ScopeProbes scopes;
  private final CallProbes calls;

  private String place;

  /** In a constructor, the calls of constructors to come before {@code this} can be passed on. */
  private int constructorsDue;

  /** Prepares to probe a method: all its accesses, or only those to statics. */
  public MethodProbes(
      Findings findings,
      Program program,
      Hierarchy hierarchy,
      ClassNode type,
      MethodNode method,
      boolean staticsOnly) {
    this.program = program;
    this.type = type;
    this.method = method;
    this.staticsOnly = staticsOnly;
    probed = ProbedMethod.of(findings, type, method);
    scopes = new ScopeProbes(type, method, probed);
    calls = new CallProbes(program, hierarchy, method, probed);
    place = placeAt(0);
    constructorsDue = method.name.equals("<init>") ? 1 : 0;
  }

  private String placeAt(int line) {
    return Instructions.placeOf(
        type, method.name.startsWith("corelocal$") ? "<clinit>" : method.name, line);
  }

  /** Inserts the probes. */
  public void insert() {
    boolean wrapsCall = !staticsOnly && scopes.hasReceiver();
    int isForeignCall = wrapsCall ? method.maxLocals++ : -1;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof LineNumberNode line) {
        place = placeAt(line.line);
      } else if (instruction instanceof FieldInsnNode access) {
        probeField(access);
      } else if (instruction instanceof MethodInsnNode call
          && call.owner.startsWith(RUNTIME)
          && !call.name.equals("<init>")) {
        scopes.probe(call);
      } else if (!staticsOnly) {
        probeOther(instruction);
      }
    }
    if (wrapsCall) {
      scopes.wrapInstanceMethod(isForeignCall);
    } else {
      scopes.wrapInitializer();
    }
  }

  private ProbeCode code() {
    return new ProbeCode(method);
  }

  private ProbeSite newSite(boolean writes) {
    return ProbeSite.add(probed, place, writes);
  }

  private void probeOther(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    Lambda lambda = Lambda.of(instruction);
    if (opcode == Opcodes.NEW && constructorsDue > 0) {
      constructorsDue++;
    } else if (instruction instanceof MethodInsnNode call) {
      boolean isChained =
          call.name.equals("<init>") && constructorsDue > 0 && --constructorsDue == 0;
      if (isChained && program.find(call.owner) == null) {
        code().loadThis().call("built").insertAfter(call);
      }
      calls.probe(call, place);
    } else if (lambda != null) {
      calls.probe(lambda, place);
    } else if (opcode == Opcodes.AASTORE) {
      Type[] operands = {Type.getType(Object.class), Type.INT_TYPE, Type.getType(Object.class)};
      ProbeCode code = code().save(operands).restore(operands).push(newSite(true));
      code.call("storeElement").restore(operands).insertBefore(instruction);
    } else if (!method.name.equals("<clinit>")) {
      probeElement(instruction, opcode);
    }
  }

  private void probeElement(AbstractInsnNode instruction, int opcode) {
    if (Instructions.isArrayLoad(opcode)) {
      code().add(Opcodes.DUP2).push(newSite(false)).call("element").insertBefore(instruction);
    } else if (Instructions.isArrayStore(opcode)) {
      Type value = opcode < Opcodes.AASTORE ? STORED.get(opcode - Opcodes.IASTORE) : Type.INT_TYPE;
      ProbeCode code = code().save(value).add(Opcodes.DUP2).push(newSite(true));
      code.call("element").restore(value).insertBefore(instruction);
    }
  }

  private void probeField(FieldInsnNode access) {
    Field field = program.field(access);
    boolean writes = Instructions.isWrite(access);
    if (HolderLayout.isHolder(access.owner) && !staticsOnly) {
      probeCoreLocal(access, writes);
    }
    if (field == null || (!writes && field.is(Opcodes.ACC_FINAL))) {
      return;
    }
    boolean publishes = writes && !JdkTypes.isValue(access.desc);
    if (field.is(Opcodes.ACC_STATIC)) {
      probeStatic(access, field, writes, publishes);
    } else if (!staticsOnly && !(writes && constructorsDue > 0 && access.owner.equals(type.name))) {
      ProbeSite site = newFieldSite(field, writes);
      Type[] value = writes ? new Type[] {Type.getType(access.desc)} : new Type[0];
      ProbeCode code =
          publishes
              ? code().add(Opcodes.DUP2).push(site).call("storeField")
              : code().save(value).add(Opcodes.DUP).push(site).call("field").restore(value);
      code.insertBefore(access);
    }
  }

  private ProbeSite newFieldSite(Field field, boolean writes) {
    ProbeSite site = newSite(writes);
    site.fieldName = field.toString();
    site.field = position(field);
    site.isLive = ProbeSite.fieldsOf(field.owner().toString());
    if (field.owner().is(Opcodes.ACC_ENUM)) {
      site.root = new Root(Subject.of(probed.findings(), field), 0);
    }
    return site;
  }

  /** A synthetic static is a compiler's cache, which every core fills with the same. */
  private void probeStatic(FieldInsnNode access, Field field, boolean writes, boolean publishes) {
    if (!field.is(Opcodes.ACC_SYNTHETIC)) {
      ProbeSite site = newSite(writes);
      site.variable = probed.findings().shadowOf(field);
      ProbeCode code = publishes ? code().add(Opcodes.DUP) : code();
      code.push(site).call(publishes ? "storeVariable" : "variable").insertBefore(access);
    }
  }

  /** The caller's clock is the right one for any code that runs on its turn. */
  private void probeCoreLocal(FieldInsnNode access, boolean writes) {
    if (access.getOpcode() == Opcodes.GETSTATIC
        || access.name.endsWith(ReflectedFields.CLOCK_SUFFIX)) {
      return;
    }
    String owner =
        access.owner.substring(
            Holder.PREFIX.length(), access.owner.length() - Holder.SUFFIX.length());
    ProbeSite site = newSite(writes);
    site.coreLocal = probed.findings().coreLocal(owner.replace('/', '.') + "." + access.name);
    if (writes) {
      code().push(site).call("writeCoreLocal").insertBefore(access);
    } else {
      int value = JdkTypes.isValue(access.desc) ? Opcodes.ACONST_NULL : Opcodes.DUP;
      code().add(value).push(site).call("readCoreLocal").insertAfter(access);
    }
  }

  private static int position(Field field) {
    int position = instanceFields(field.owner()).indexOf(field);
    for (ClassFile base = field.owner().superclass(); base != null; base = base.superclass()) {
      position += instanceFields(base).size();
    }
    return position;
  }

  private static List<Field> instanceFields(ClassFile owner) {
    return owner.fields().stream().filter(field -> !field.is(Opcodes.ACC_STATIC)).toList();
  }
}
