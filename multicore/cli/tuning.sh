# Sets $tuning to the JVM flags for the built-in simulators. The launcher and the benchmarks read it.

# Less inlining: they run as fast, and the JIT takes a third of the time.
tuning="-XX:FreqInlineSize=100 -XX:InlineSmallCode=1000"
# The hot methods soon pass five times the usual counts, and the rest would not repay optimising.
tuning="$tuning -XX:Tier4InvocationThreshold=25000 -XX:Tier4MinInvocationThreshold=3000"
tuning="$tuning -XX:Tier4CompileThreshold=75000 -XX:Tier4BackEdgeThreshold=200000"
# Their cores rest between steps, and are never suspended within one.
tuning="$tuning -Dcorelocal.coroutines=false"
# They hold few references and follow them often, so wide ones cost less than decoding narrow ones.
tuning="$tuning -XX:-UseCompressedOops"
# Room for the guests' pages, which the collector would otherwise copy while all workers wait.
tuning="$tuning -XX:InitialRAMPercentage=10"
# Fewer page faults, which are slow in a virtual machine. The JVM complains where there is no such thing.
if grep -qs '\[madvise\]' /sys/kernel/mm/transparent_hugepage/enabled; then
  tuning="$tuning -XX:+UseTransparentHugePages"
fi
