package dev.corelocal.uniproc.internal.isa;

/** The numbers of the registers that have a role in the calling convention. */
public final class Register {
  public static final int RA = 1;
  public static final int SP = 2;
  public static final int TP = 4;
  public static final int A0 = 10;
  public static final int A1 = 11;
  public static final int A2 = 12;
  public static final int A7 = 17;

  /** How many registers there are, integer and floating-point together. */
  public static final int COUNT = 64;

  private Register() {}
}
