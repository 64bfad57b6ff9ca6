<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.sightline</groupId>
    <artifactId>distribution-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>config</artifactId>
  <description>Reads, merges and checks scenario files, and finds the plugins that they name.</description>

  <dependencies>
    <dependency>
      <groupId>dev.sightline</groupId>
      <artifactId>planner-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.sightline</groupId>
      <artifactId>perception</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.sightline</groupId>
      <artifactId>controllers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.sightline</groupId>
      <artifactId>sim</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
      <version>1.15.0</version>
    </dependency>
  </dependencies>
</project>
