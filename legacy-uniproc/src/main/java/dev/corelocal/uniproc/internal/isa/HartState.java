package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.fp.FloatStatus;

/** All that a program can see of a hart. */
final class HartState {
  /** No reservation has this address, which is misaligned. */
  static final long NO_RESERVATION = -1;

  /** The last element takes the writes to {@link Instruction#NO_DESTINATION}. */
  final long[] registers = new long[Register.COUNT + 1];

  final FloatStatus floatStatus = new FloatStatus();
  long pc;
  long retired;
  long reservedAddress = NO_RESERVATION;
  long reservedValue;
  int reservedVersion;

  void copyFrom(HartState other) {
    System.arraycopy(other.registers, 0, registers, 0, Register.COUNT);
    floatStatus.setFcsr(other.floatStatus.fcsr());
    pc = other.pc;
    retired = other.retired;
    reservedAddress = other.reservedAddress;
    reservedValue = other.reservedValue;
    reservedVersion = other.reservedVersion;
  }
}
