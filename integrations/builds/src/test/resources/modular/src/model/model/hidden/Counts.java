package model.hidden;

/** Its package is not exported, but a subclass's is. */
public class Counts {
  @dev.corelocal.CoreLocal public static int hits = 10;
}
