package dev.corelocal.processor.internal.process;

import dev.corelocal.processor.internal.bytecode.MemberRef;

/** Rewrites the calls of one family of methods. */
interface CallRewriter {
  boolean concerns(MemberRef callee);

  void rewrite(CallSite site);
}
