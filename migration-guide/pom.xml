<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.corelocal</groupId>
    <artifactId>corelocal-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>corelocal-migration-guide</artifactId>
  <name>CoreLocal migration guide</name>
  <description>Tests that the guide's steps, commands and snippets do what it says.</description>

  <properties>
    <unpublished>true</unpublished>
    <!-- The legacy simulator keeps counts in an enum, as real ones do. -->
    <errorprone.exceptions>-Xep:ImmutableEnumChecker:OFF</errorprone.exceptions>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.corelocal</groupId>
      <artifactId>corelocal-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.corelocal</groupId>
      <artifactId>corelocal-test-support</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <!-- For the linter. The tests compile every step as the guide does. -->
    <sourceDirectory>steps/7-counters</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <proc>none</proc>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>steps/**/*.java</include>
              <include>plugin/*.java</include>
              <include>src/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
