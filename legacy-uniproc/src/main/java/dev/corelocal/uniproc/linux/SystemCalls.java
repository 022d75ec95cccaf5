package dev.corelocal.uniproc.linux;

import dev.corelocal.uniproc.isa.Hart;
import dev.corelocal.uniproc.isa.Register;
import dev.corelocal.uniproc.memory.AddressSpace;
import dev.corelocal.uniproc.memory.Page;
import java.io.IOException;
import java.util.List;

/** Serves write, exit and brk. */
final class SystemCalls {
  private final Hart hart;
  private final UserMemory memory;
  private final Termination termination;
  private final GuestStreams streams;
  private final AddressSpace space;
  private long programBreak;
  private final TimeCalls time;

  SystemCalls(
      Hart hart,
      UserMemory memory,
      Termination termination,
      GuestStreams streams,
      AddressSpace space,
      long programBreak,
      TimeCalls time) {
    this.time = time;
    this.hart = hart;
    this.memory = memory;
    this.termination = termination;
    this.streams = streams;
    this.space = space;
    this.programBreak = programBreak;
  }

  void perform() {
    long first = hart.register(Register.A0);
    long result = 0;
    hart.retireSystemCall();
    try {
      switch ((int) hart.register(Register.A7)) {
        case 64 -> {
          result = Math.min(hart.register(Register.A2), UserMemory.CHUNK_BYTES);
          (first == 1 ? streams.out() : streams.err())
              .write(memory.read(hart.register(Register.A1), (int) result));
        }
        case 93, 94 -> termination.exit(first);
        case 214 -> {
          if (first > programBreak) {
            space.protect(Page.floor(programBreak), Page.ceiling(first), Page.READ | Page.WRITE);
            programBreak = first;
          }
          result = programBreak;
        }
        case 226 -> {}
        case 113 -> result = time.clockGettime((int) first, hart.register(Register.A1));
        default -> result = Errno.ENOSYS.result();
      }
    } catch (IOException | ErrnoException e) {
      result = Errno.EIO.result();
    }
    hart.setRegister(Register.A0, result);
  }

  List<String> warnings() {
    return List.of();
  }

  void close() {}
}
