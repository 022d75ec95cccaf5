<project>
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>simulator</artifactId>
    <version>1</version>
  </parent>
  <artifactId>base</artifactId>
  <build>
    <plugins>
      <!-- The guide's marks go here. -->
    </plugins>
  </build>
</project>
