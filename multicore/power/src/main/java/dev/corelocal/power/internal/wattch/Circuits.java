package dev.corelocal.power.internal.wattch;

/**
 * The circuits that units are built of, from the capacitance that one use switches. The formulas
 * are continuous, so that a structure a little larger always costs a little more.
 */
record Circuits(Technology technology) implements MemoryArrays {
  // A memory cell with one port, in features. Each further port adds two tracks each way.
  private static final double CELL_WIDTH = 14.6;
  private static final double CELL_HEIGHT = 10;
  private static final double PORT_TRACKS = 2 * 2.5;
  private static final double PASS_GATE_WIDTH = 1.31;

  /** A gate of ordinary logic: its two transistors' width, in features. */
  private static final double LOGIC_GATE_WIDTH = 12;

  /** An array's area over that of its cells. */
  private static final double PERIPHERY = 2;

  /** A long wire's capacitance with its drivers and repeaters, over that without. */
  private static final double DRIVERS = 2;

  /** The share of data bits that switch. */
  private static final double SWITCHING = 0.5;

  private static final double SUBARRAY_ROWS = 256;
  private static final double SENSED_SWING_VOLTS = 2 * 0.08;
  private static final int ADDRESS_BITS = 48;
  private static final int STATE_BITS = 2;

  /** A register array, whose bit lines swing fully. */
  Cost ram(double rows, double bits, double ports) {
    double bitLines = technology.switchingJoules(bitLineFarads(rows, ports)) * SWITCHING * bits;
    return array(rows, bits, ports, bitLines, bits);
  }

  /** A dense array, whose bit lines swing a little into sense amplifiers. */
  @Override
  public Cost sensedRam(double rows, double bits, double ports, double bitsOut) {
    double bitLine = bitLineFarads(rows, ports) * SENSED_SWING_VOLTS * technology.volts;
    return array(rows, bits, ports, bits * (bitLine + technology.senseJoules), bitsOut);
  }

  /** Adds the decoder, a word line and the wires to the array's edge. */
  private Cost array(double rows, double bits, double ports, double bitLineJoules, double bitsOut) {
    double squareMetres = PERIPHERY * rows * bits * cellWidth(ports) * cellHeight(ports);
    double addressBits = log2(rows) + 1;
    double decoder = Math.min(rows, SUBARRAY_ROWS) * technology.gateFarads(LOGIC_GATE_WIDTH);
    double wordLine =
        DRIVERS
            * bits
            * (technology.wireFarads(cellWidth(ports))
                + technology.gateFarads(2 * PASS_GATE_WIDTH));
    double joules = technology.switchingJoules(decoder + wordLine) + bitLineJoules;
    // Wires are as long as the way to the farthest corner, so that all rows take the same time.
    return new Cost(joules, squareMetres).plus(bus(addressBits + bitsOut, 2 * side(squareMetres)));
  }

  private double bitLineFarads(double rows, double ports) {
    return Math.min(rows, SUBARRAY_ROWS)
        * (technology.wireFarads(cellHeight(ports)) + technology.gateFarads(PASS_GATE_WIDTH));
  }

  /** A search of every row: the tag lines are driven, and nearly every match line discharges. */
  Cost cam(double rows, double bits, double ports) {
    double width = 2 * cellWidth(ports);
    double height = cellHeight(ports);
    double comparator = technology.gateFarads(LOGIC_GATE_WIDTH);
    double tagLines = DRIVERS * bits * rows * (technology.wireFarads(height) + comparator);
    double matchLines = rows * bits * (technology.wireFarads(width) + comparator);
    return new Cost(
        technology.switchingJoules(tagLines + matchLines),
        PERIPHERY * rows * bits * width * height);
  }

  @Override
  public Cost tags(double entries, double ways, double entryBytes, double ports) {
    double sets = Math.max(1, entries / ways);
    double bits = ways * tagBits(sets, entryBytes);
    return sensedRam(sets, bits, ports, ways).plus(logic(2 * bits));
  }

  /** It reads the whole line of every way. */
  @Override
  public Cost parallelCache(
      double lines, double ways, double lineBytes, double ports, double bitsOut) {
    double lineBits = lineBytes * Byte.SIZE;
    return tags(lines, ways, lineBytes, ports)
        .plus(sensedRam(Math.max(1, lines / ways), ways * lineBits, ports, bitsOut));
  }

  /** Its banks cost nothing. */
  @Override
  public Cost serialCache(double lines, double ways, double lineBytes, double banks) {
    double lineBits = lineBytes * Byte.SIZE;
    return tags(lines, ways, lineBytes, 1).plus(sensedRam(lines, lineBits, 1, lineBits));
  }

  /** Gates with their local wires, each of which is the size of two memory cells. */
  Cost logic(double gates) {
    double gate = technology.gateFarads(LOGIC_GATE_WIDTH) + technology.wireFarads(8 * cellWidth(1));
    return new Cost(
        technology.switchingJoules(SWITCHING * gates * gate),
        PERIPHERY * gates * 2 * cellWidth(1) * cellHeight(1));
  }

  /** Wires above other circuits, which take no area of their own. */
  Cost bus(double bits, double metres) {
    double farads = SWITCHING * bits * DRIVERS * technology.wireFarads(metres);
    return new Cost(technology.switchingJoules(farads), 0);
  }

  private double cellWidth(double ports) {
    return cellWidthFeatures(ports) * technology.featureMetres;
  }

  private double cellHeight(double ports) {
    return cellHeightFeatures(ports) * technology.featureMetres;
  }

  static double cellWidthFeatures(double ports) {
    return CELL_WIDTH + (ports - 1) * PORT_TRACKS;
  }

  static double cellHeightFeatures(double ports) {
    return CELL_HEIGHT + (ports - 1) * PORT_TRACKS;
  }

  /** Returns the size of a tag with its state. */
  static double tagBits(double sets, double entryBytes) {
    return ADDRESS_BITS - log2(sets * entryBytes) + STATE_BITS;
  }

  /** Returns the side of a square. */
  static double side(double squareMetres) {
    return StrictMath.sqrt(squareMetres);
  }

  static double log2(double value) {
    return StrictMath.log(value) / StrictMath.log(2);
  }
}
