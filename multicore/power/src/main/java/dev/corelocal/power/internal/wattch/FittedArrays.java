package dev.corelocal.power.internal.wattch;

import static dev.corelocal.power.internal.wattch.Circuits.cellHeightFeatures;
import static dev.corelocal.power.internal.wattch.Circuits.cellWidthFeatures;
import static dev.corelocal.power.internal.wattch.Circuits.side;
import static dev.corelocal.power.internal.wattch.Circuits.tagBits;

/**
 * Arrays whose constants are a least-squares fit to CACTI 7, on the caches that docs/power.md
 * lists. Each term stands for a circuit, so the process comes in through {@link Technology} alone.
 * Lengths and transistor widths are in features.
 */
record FittedArrays(Technology technology) implements MemoryArrays {
  /**
   * How an array is laid out.
   *
   * @param periphery its area with decoders and check bits, over that of its cells
   * @param senseGateWidth the gates that switch for each bit read
   * @param senseWireLength the wire that does so
   * @param matSide the side up to which it is one mat, and needs no tree of wires for its data
   * @param treeLength the wire that switches for each bit sent out, over the side beyond that
   */
  private record Layout(
      double periphery,
      double senseGateWidth,
      double senseWireLength,
      double matSide,
      double treeLength) {}

  /** Small subarrays, for tags and for data that is read beside them. */
  private static final Layout FAST = new Layout(1.63, 234, 0, 0, 1.47);

  /** Large subarrays, for data that is read after its tags. */
  private static final Layout FRUGAL = new Layout(2.06, 0, 3910, 10_900, 1.27);

  /** The height of the multiplexer, amplifier and driver under each column that is read. */
  private static final double COLUMN_HEIGHT = 582;

  /** The gates that switch to select a row and drive its bit lines, over the array's side. */
  private static final double SELECTING_GATE_WIDTH = 31.7;

  // The transistors that leak: of a cell, of each further port of it, and of a length of wire.
  private static final double CELL_LEAKING_WIDTH = 5.05;
  private static final double PORT_LEAKING_WIDTH = 0.947;
  private static final double REPEATER_LEAKING_WIDTH = 0.0587;

  @Override
  public Cost sensedRam(double rows, double bits, double ports, double bitsOut) {
    return array(FAST, rows * bits, bits, bitsOut, ports, 1);
  }

  @Override
  public Cost tags(double entries, double ways, double entryBytes, double ports) {
    return bankedTags(entries, ways, entryBytes, ports, 1);
  }

  private Cost bankedTags(
      double entries, double ways, double entryBytes, double ports, double banks) {
    double bits = tagBits(Math.max(1, entries / ways), entryBytes);
    return array(FAST, entries * bits, ways * bits, ways, ports, banks);
  }

  @Override
  public Cost parallelCache(
      double lines, double ways, double lineBytes, double ports, double bitsOut) {
    return tags(lines, ways, lineBytes, ports)
        .plus(array(FAST, lines * lineBytes * Byte.SIZE, ways * bitsOut, bitsOut, ports, 1));
  }

  @Override
  public Cost serialCache(double lines, double ways, double lineBytes, double banks) {
    double lineBits = lineBytes * Byte.SIZE;
    return bankedTags(lines, ways, lineBytes, 1, banks)
        .plus(array(FRUGAL, lines * lineBits, lineBits, lineBits, 1, banks));
  }

  private Cost array(
      Layout layout, double bits, double bitsRead, double bitsOut, double ports, double banks) {
    double cells = bits * cellWidthFeatures(ports) * cellHeightFeatures(ports);
    double area = layout.periphery() * cells + bitsRead * cellWidthFeatures(ports) * COLUMN_HEIGHT;
    double gateWidth = bitsRead * layout.senseGateWidth() + side(area) * SELECTING_GATE_WIDTH;
    double wireLength =
        bitsRead * layout.senseWireLength()
            + bitsOut * layout.treeLength() * Math.max(0, side(area) - layout.matSide());
    double feature = technology.featureMetres;
    double farads = technology.gateFarads(gateWidth) + technology.wireFarads(wireLength * feature);
    // Each port of each bank has wires of its own to the edge.
    double leakingWidth =
        bits * (CELL_LEAKING_WIDTH + (ports - 1) * PORT_LEAKING_WIDTH)
            + banks * ports * bitsOut * side(cells) * REPEATER_LEAKING_WIDTH;
    return new Cost(
        technology.switchingJoules(farads),
        area * feature * feature,
        technology.squareMetresThatLeakAs(leakingWidth));
  }
}
