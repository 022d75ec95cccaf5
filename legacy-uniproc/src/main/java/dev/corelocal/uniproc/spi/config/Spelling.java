package dev.corelocal.uniproc.spi.config;

import dev.corelocal.BadInputException;
import dev.corelocal.runtime.spi.NearestWord;
import java.util.Collection;

/** Words the error for a misspelt key. */
public final class Spelling {
  private Spelling() {}

  /** Returns the error for a key that is not among {@code known}, with a guess if one is near. */
  public static BadInputException unknownKey(String key, Collection<String> known) {
    String hint =
        NearestWord.to(key, known)
            .map(guess -> "did you mean " + guess + "?")
            .orElse("'corelocal keys' lists them");
    return new BadInputException("unknown key " + key + "; " + hint, key);
  }
}
