package dev.corelocal.uniproc.internal.memory;

/** What has been decoded from a page. It lives as long as the page's contents do. */
public interface DecodedPage {
  /**
   * Forgets whatever depends on some bytes of the page, which have been written. Returns whether
   * there was any.
   */
  boolean overwrite(int offset, int bytes);
}
