<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.sightline</groupId>
    <artifactId>distribution-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>emulator</artifactId>
  <description>The simulator behind the rover protocols.</description>

  <dependencies>
    <dependency>
      <groupId>dev.sightline</groupId>
      <artifactId>report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.sightline</groupId>
      <artifactId>hardware-rover</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.java-websocket</groupId>
      <artifactId>Java-WebSocket</artifactId>
      <version>1.6.0</version>
    </dependency>
  </dependencies>
</project>
