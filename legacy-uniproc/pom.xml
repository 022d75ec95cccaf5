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

  <artifactId>corelocal-uniproc</artifactId>
  <name>CoreLocal uniprocessor</name>
  <description>A sequential out-of-order RISC-V simulator that keeps its state in statics.</description>

  <properties>
    <module.name>corelocal.uniproc</module.name>
    <test.jit>-XX:TieredStopAtLevel=4</test.jit>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.corelocal</groupId>
      <artifactId>corelocal-annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.corelocal</groupId>
      <artifactId>corelocal-test-support</artifactId>
    </dependency>
    <!-- Only so that the processor is built first. No code here links to it. -->
    <dependency>
      <groupId>dev.corelocal</groupId>
      <artifactId>corelocal-processor</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <!-- One source, built twice: woven for launch and the chip, and plain as target/uniproc.jar. -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>dev.corelocal</groupId>
              <artifactId>corelocal-processor</artifactId>
              <version>${project.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
        <executions>
          <execution>
            <id>plain</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <phase>generate-sources</phase>
            <configuration>
              <outputDirectory>${project.build.directory}/plain-classes</outputDirectory>
              <generatedSourcesDirectory>${project.build.directory}/plain-sources</generatedSourcesDirectory>
              <compilerArgs>
                <arg>-Acorelocal.enabled=false</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>uniproc</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <archive>
                <manifest>
                  <mainClass>dev.corelocal.uniproc.Main</mainClass>
                </manifest>
              </archive>
              <inlineDescriptors>
                <inlineDescriptor>
                  <id>plain</id>
                  <formats>
                    <format>jar</format>
                  </formats>
                  <includeBaseDirectory>false</includeBaseDirectory>
                  <fileSets>
                    <fileSet>
                      <directory>${project.build.directory}/plain-classes</directory>
                      <outputDirectory>.</outputDirectory>
                    </fileSet>
                  </fileSets>
                  <!-- For CurrentCore, so that the jar runs with nothing beside it. -->
                  <dependencySets>
                    <dependencySet>
                      <useProjectArtifact>false</useProjectArtifact>
                      <includes>
                        <include>dev.corelocal:corelocal-annotations</include>
                      </includes>
                      <unpack>true</unpack>
                      <unpackOptions>
                        <includes>
                          <include>dev/**</include>
                        </includes>
                      </unpackOptions>
                    </dependencySet>
                  </dependencySets>
                </inlineDescriptor>
              </inlineDescriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
