package dev.corelocal.uniproc.internal.light;

import java.util.Locale;

/** What the in-order core's cycles are charged to. */
enum CpiComponent {
  BASE,
  FRONTEND,
  BRANCH,
  EXECUTION,
  TLB,
  L2,
  L3,
  MEMORY,
  IDLE;

  final String counter = "cpiStack." + name().toLowerCase(Locale.ROOT);
}
