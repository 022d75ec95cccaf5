package dev.corelocal.engine.plugin;

import java.util.List;

/**
 * A value for each block of a floorplan. Immutable.
 *
 * @param title what the values are, such as "Peak temperature"
 * @param unit their unit, such as {@code K}
 */
public record HeatMap(String title, String unit, List<Tile> tiles) {
  /** Copies the tiles. */
  public HeatMap {
    tiles = List.copyOf(tiles);
  }

  /** One block. Its place and size are in metres, from the chip's lower left corner. Immutable. */
  public record Tile(
      String name, double left, double bottom, double width, double height, double value) {}
}
