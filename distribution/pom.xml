<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.sightline</groupId>
    <artifactId>sightline-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>distribution-parent</artifactId>
  <packaging>pom</packaging>
  <description>The modules that turn the parts into a product.</description>

  <modules>
    <module>config</module>
    <module>runtime</module>
    <module>report</module>
    <module>campaign</module>
    <module>emulator</module>
    <module>doctor</module>
    <module>cli</module>
  </modules>

  <properties>
    <!-- All here is internal, but for the facade. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
