<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.corelocal</groupId>
    <artifactId>corelocal-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>corelocal-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>
  <name>CoreLocal Maven plugin</name>
  <description>Weaves the classes of a Maven build.</description>

  <prerequisites>
    <maven>3.6.3</maven>
  </prerequisites>

  <properties>
    <module.name>corelocal.maven.plugin</module.name>
    <javadoc.skipped>true</javadoc.skipped>
    <maven-plugin-tools.version>3.15.2</maven-plugin-tools.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.corelocal</groupId>
      <artifactId>corelocal-launch</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-plugin-api</artifactId>
      <version>3.9.11</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>${maven-plugin-tools.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- The processor is on the class path as a library, and has nothing to weave here. -->
          <proc>none</proc>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>${maven-plugin-tools.version}</version>
        <configuration>
          <goalPrefix>corelocal</goalPrefix>
          <extractors>
            <extractor>java-annotations</extractor>
          </extractors>
          <!-- No goal inherits from a library, so none needs scanning. -->
          <mojoDependencies/>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
