package dev.corelocal.uniproc.internal.branch;

/**
 * A circular stack of return addresses. As in hardware, a checkpoint saves only the top, so a wrong
 * path that returns twice and then calls does lasting harm.
 */
final class ReturnStack {
  private final long[] addresses;
  private int top;
  private int savedTop;
  private long savedAddress;

  ReturnStack(int entries) {
    addresses = new long[entries];
  }

  void push(long address) {
    top = top + 1 == addresses.length ? 0 : top + 1;
    addresses[top] = address;
  }

  long pop() {
    long address = addresses[top];
    top = (top == 0 ? addresses.length : top) - 1;
    return address;
  }

  void checkpoint() {
    savedTop = top;
    savedAddress = addresses[top];
  }

  void restore() {
    top = savedTop;
    addresses[top] = savedAddress;
  }
}
