package dev.corelocal.translator.internal.bytecode;

import static dev.corelocal.translator.internal.bytecode.MethodWriter.CONTEXT;
import static dev.corelocal.translator.internal.bytecode.MethodWriter.NEXT_PC;
import static dev.corelocal.translator.internal.bytecode.MethodWriter.SPARE_BUDGET;

import dev.corelocal.translator.internal.region.Block;
import dev.corelocal.translator.internal.region.Region;
import dev.corelocal.translator.internal.region.Region.Edge;
import dev.corelocal.translator.internal.region.Region.Node;
import dev.corelocal.uniproc.spi.isa.DecodedInstruction;
import dev.corelocal.uniproc.spi.isa.Operation;
import java.lang.invoke.MethodHandles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Compiles a region to a class.
 *
 * <p>Registers are read from local variables, and written both there and to the hart's array. So
 * leaving costs nothing, and the interpreter can take over at any instruction that may trap.
 *
 * <p>A variable is loaded at its first use, and again in each round of a loop. The host has too few
 * registers to keep them all, and the JIT would spill them beside the array that has them already.
 */
public final class RegionCompiler {
  /** HotSpot stops inlining once a method and what it has inlined come to 8,000 bytes. */
  public static final int MOST_BYTES = 7000;

  /**
   * How to compile a region. Neither changes what it computes.
   *
   * @param countsExecutions whether it counts the completions of each node
   * @param expectsExact whether its arithmetic should be fast while the hart has never rounded
   */
  public record Options(boolean countsExecutions, boolean expectsExact) {}

  private static final String NAME = Type.getInternalName(CompiledRegion.class) + "At";
  private static final String CONTEXT_TYPE = Type.getInternalName(RegionContext.class);

  private final Region region;
  private final Options options;
  private final MethodWriter writer;
  private final MethodVisitor code;
  private final List<Label> starts;

  /** For each node, the registers that are loaded on all the edges to it that are written yet. */
  private final long[] loadedOnEntry;

  private final Label leave = new Label();

  /** Where the exit to each address starts. */
  private final Map<Long, Label> exits = new LinkedHashMap<>();

  private RegionCompiler(Region region, Options options, MethodVisitor code) {
    this.region = region;
    this.options = options;
    this.code = code;
    writer = new MethodWriter(code);
    starts = Stream.generate(Label::new).limit(region.nodes().size()).toList();
    loadedOnEntry = new long[starts.size()];
    for (int node = 1; node < loadedOnEntry.length; node++) {
      loadedOnEntry[node] = region.nodes().get(node).isLoopHead() ? 0 : -1;
    }
  }

  /** Returns a region's code. Its class is unloaded once nothing refers to it. */
  public static CompiledRegion compile(Region region, Options options) {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String parent = Type.getInternalName(CompiledRegion.class);
    String name = NAME + Long.toHexString(region.entry());
    type.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, parent, null);
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    MethodVisitor run =
        type.visitMethod(Opcodes.ACC_PUBLIC, "run", "(L" + CONTEXT_TYPE + ";[J)J", null, null);
    new RegionCompiler(region, options, run).writeMethod();
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(type.toByteArray(), /* initialize= */ true)
          .lookupClass()
          .asSubclass(CompiledRegion.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load the translation of " + name, e);
    }
  }

  /** Returns roughly how many bytes a block takes, with the methods that it calls. */
  public static int sizeOf(Block block) {
    int bytes = 40;
    for (DecodedInstruction instruction : block.instructions()) {
      bytes +=
          switch (instruction.category()) {
            case LOAD -> 85;
            case STORE -> instruction.bytes() == Long.BYTES ? 80 : 115;
            case FLOAT -> instruction.bytes() == Double.BYTES ? 80 : 170;
            case INTERPRETED, JUMP_INDIRECT -> 30;
            default -> 15;
          };
    }
    return bytes;
  }

  private void writeMethod() {
    Label stop = new Label();
    code.visitTryCatchBlock(starts.get(0), stop, stop, CONTEXT_TYPE);
    writeEntry();
    for (int number = 0; number < starts.size(); number++) {
      writeNode(number);
    }
    code.visitLabel(stop);
    writer.emit(Opcodes.POP);
    leaveFor(CompiledRegion.STOPPED);
    exits.forEach(
        (pc, label) -> {
          code.visitLabel(label);
          leaveFor(pc);
        });
    code.visitLabel(leave);
    writer.pushVariable(CONTEXT);
    code.visitVarInsn(Opcodes.LLOAD, SPARE_BUDGET);
    writer.add(region.longestPath());
    code.visitFieldInsn(Opcodes.PUTFIELD, CONTEXT_TYPE, "budget", "J");
    code.visitVarInsn(Opcodes.LLOAD, NEXT_PC);
    writer.emit(Opcodes.LRETURN);
    code.visitMaxs(0, 0);
  }

  private void writeEntry() {
    copyField("registers", "[J", MethodWriter.REGISTERS);
    copyField("loadTags", "[J", MethodWriter.LOAD_TAGS);
    copyField("storeTags", "[J", MethodWriter.STORE_TAGS);
    copyField("slabs", "[[J", MethodWriter.SLABS);
    writer.pushVariable(CONTEXT);
    code.visitFieldInsn(Opcodes.GETFIELD, CONTEXT_TYPE, "budget", "J");
    writer.add(-region.longestPath());
    code.visitVarInsn(Opcodes.LSTORE, SPARE_BUDGET);
    // With the first and the last element read, the JIT checks no other index against the bounds.
    for (int bound : new int[] {DecodedInstruction.NO_DESTINATION, 0}) {
      writer.pushVariable(MethodWriter.REGISTERS);
      writer.pushInt(bound);
      writer.emit(Opcodes.LALOAD, Opcodes.POP2);
    }
  }

  private void copyField(String name, String descriptor, int variable) {
    writer.pushVariable(CONTEXT);
    code.visitFieldInsn(Opcodes.GETFIELD, CONTEXT_TYPE, name, descriptor);
    code.visitVarInsn(Opcodes.ASTORE, variable);
  }

  private void writeNode(int number) {
    Node node = region.nodes().get(number);
    Block block = node.block();
    code.visitLabel(starts.get(number));
    writer.loadedRegisters = loadedOnEntry[number];
    if (node.isLoopHead()) {
      code.visitVarInsn(Opcodes.LLOAD, SPARE_BUDGET);
      writer.callGuarded(GuardedOperations.class, "poll", Site.of(block.pc(), number, 0));
    }
    long pc = block.pc();
    for (int index = 0; index < block.length(); index++) {
      DecodedInstruction instruction = block.instructions().get(index);
      writeInstruction(instruction, pc, Site.of(pc, number, index));
      if (mustWriteBack(block, index)) {
        writer.writeRegister(instruction.destination());
      }
      pc += instruction.lengthBytes();
    }
    writeCompletion(number, block);
    writeEdges(node, number + 1);
    for (Edge edge : node.edges()) {
      if (!edge.exits()) {
        loadedOnEntry[edge.node()] &= writer.loadedRegisters;
      }
    }
  }

  /**
   * Whether an instruction's result must go to the hart's array. It need not if another replaces it
   * before the region can leave or stop.
   */
  private static boolean mustWriteBack(Block block, int index) {
    int destination = block.instructions().get(index).destination();
    for (DecodedInstruction later : block.instructions().subList(index + 1, block.length())) {
      if (later.category() != DecodedInstruction.Category.INTEGER) {
        break;
      }
      if (later.destination() == destination) {
        return false;
      }
    }
    return destination != DecodedInstruction.NO_DESTINATION;
  }

  private void writeInstruction(DecodedInstruction instruction, long pc, long site) {
    switch (instruction.category()) {
      case INTEGER -> IntegerCompiler.compile(writer, instruction, pc);
      case LOAD -> MemoryCompiler.compileLoad(writer, instruction, site);
      case STORE -> MemoryCompiler.compileStore(writer, instruction, site);
      case BRANCH -> {}
      case JUMP, JUMP_INDIRECT -> writeJump(instruction, pc);
      case FLOAT, INTERPRETED, SYSTEM -> {
        if (FloatCompiler.hasFastPath(instruction)) {
          FloatCompiler.compile(writer, instruction, site, options.expectsExact);
        } else {
          writer.callGuarded(GuardedOperations.class, "interpret", site);
          writer.popBits(instruction.destination());
        }
      }
    }
  }

  private void writeJump(DecodedInstruction jump, long pc) {
    if (jump.category() == DecodedInstruction.Category.JUMP_INDIRECT) {
      writer.push(jump.source1());
      writer.add(jump.immediate());
      writer.pushLong(~1L);
      writer.emit(Opcodes.LAND);
      code.visitVarInsn(Opcodes.LSTORE, NEXT_PC);
    }
    writer.pushLong(pc + jump.lengthBytes());
    writer.pop(jump.destination());
  }

  private void writeCompletion(int number, Block block) {
    code.visitVarInsn(Opcodes.LLOAD, SPARE_BUDGET);
    writer.add(-block.length());
    code.visitVarInsn(Opcodes.LSTORE, SPARE_BUDGET);
    if (options.countsExecutions) {
      writer.pushVariable(MethodWriter.EXECUTIONS);
      writer.pushInt(number);
      writer.emit(Opcodes.DUP2, Opcodes.LALOAD, Opcodes.LCONST_1, Opcodes.LADD, Opcodes.LASTORE);
    }
  }

  private void writeEdges(Node node, int following) {
    DecodedInstruction last = node.block().last();
    List<Edge> edges = node.edges();
    if (last.category() == DecodedInstruction.Category.JUMP_INDIRECT) {
      for (Edge edge : edges) {
        if (!edge.exits()) {
          code.visitVarInsn(Opcodes.LLOAD, NEXT_PC);
          writer.pushLong(edge.pc());
          writer.emit(Opcodes.LCMP);
          code.visitJumpInsn(Opcodes.IFEQ, labelOf(edge));
        }
      }
      code.visitJumpInsn(Opcodes.GOTO, leave);
      return;
    }
    if (last.category() == DecodedInstruction.Category.BRANCH) {
      writeBranch(last, labelOf(edges.get(0)));
    }
    Edge otherwise = edges.get(edges.size() - 1);
    if (otherwise.node() != following) {
      code.visitJumpInsn(Opcodes.GOTO, labelOf(otherwise));
    }
  }

  private void writeBranch(DecodedInstruction branch, Label taken) {
    int operation = branch.operation();
    long bias = operation == Operation.BLTU || operation == Operation.BGEU ? Long.MIN_VALUE : 0;
    writer.push(branch.source1());
    writer.add(bias);
    writer.push(branch.source2());
    writer.add(bias);
    writer.emit(Opcodes.LCMP);
    int opcode =
        switch (operation) {
          case Operation.BEQ -> Opcodes.IFEQ;
          case Operation.BNE -> Opcodes.IFNE;
          case Operation.BLT, Operation.BLTU -> Opcodes.IFLT;
          default -> Opcodes.IFGE;
        };
    code.visitJumpInsn(opcode, taken);
  }

  private Label labelOf(Edge edge) {
    return edge.exits()
        ? exits.computeIfAbsent(edge.pc(), unused -> new Label())
        : starts.get(edge.node());
  }

  private void leaveFor(long pc) {
    writer.pushLong(pc);
    code.visitVarInsn(Opcodes.LSTORE, NEXT_PC);
    code.visitJumpInsn(Opcodes.GOTO, leave);
  }
}
