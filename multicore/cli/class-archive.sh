# Sets $archive to a class-data archive of what a command loads, and makes it if need be. $archive_flag passes it to the JVM,
# which ignores one that does not fit, and $archive_log keeps that quiet.
# The launcher reads this, with $java, $java_folder, $jar, $flags, $cache, $tuning and $rehearsal set.

# The JVM will not start with two choices of archive.
case "${CORELOCAL_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
  *-Xshare* | *SharedArchiveFile* | *ArchiveClassesAtExit* | *-XX:AOT*) return 0 ;;
esac

release=$(cat "$java_folder/../release" 2>/dev/null) || true
checksum=$(echo "$java_folder $jar $release" | cksum)
archive=$cache/$rehearsal-${checksum%% *}.jsa

# shellcheck disable=SC2086
java_as_launched() {
  "$java" "@$flags/jvm.options" $tuning "$@"
}

# From JDK 25 on, an AOT cache holds the classes linked too. A user's simulator has a class loader of its own, and gains nothing by that.
case $rehearsal:$release in
  run:*JAVA_VERSION=\"2[5-9]* | run:*JAVA_VERSION=\"[3-9][0-9]*)
    archive_flag=-XX:AOTCache
    archive_log='-Xlog:aot*=off,cds*=off'
    write_draft() {
      java_as_launched -XX:AOTMode=record "-XX:AOTConfiguration=$draft.list" -cp "$jar" dev.corelocal.cli.Rehearsal "$rehearsal" &&
        java_as_launched -XX:AOTMode=create "-XX:AOTConfiguration=$draft.list" "-XX:AOTCache=$draft" -cp "$jar"
    }
    ;;
  *)
    archive_flag=-XX:SharedArchiveFile
    archive_log='-Xlog:cds*=off'
    # An archive that is made as the JVM exits would lack the libraries that were compiled for Java 5.
    write_draft() {
      java_as_launched -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$draft.list" -cp "$jar" dev.corelocal.cli.Rehearsal "$rehearsal" &&
        java_as_launched -Xshare:dump "-XX:SharedClassListFile=$draft.list" "-XX:SharedArchiveFile=$draft" -cp "$jar"
    }
    ;;
esac

# It has its jar's time. An empty one records a failure, so that no later command tries again.
if { [ ! -e "$archive" ] || [ "$archive" -nt "$jar" ] || [ "$archive" -ot "$jar" ]; } &&
  mkdir -p "$cache" 2>/dev/null && [ -w "$cache" ]; then
  draft=$archive.$$
  write_draft >/dev/null 2>&1 </dev/null || rm -f "$draft"
  rm -f "$draft.list"
  { touch -r "$jar" "$draft" && mv -f "$draft" "$archive"; } 2>/dev/null || rm -f "$draft"
fi
