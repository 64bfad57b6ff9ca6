<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.sightline</groupId>
    <artifactId>distribution-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>runtime</artifactId>
  <description>Assembles a stack and runs a mission, with no command line, page or rover library.</description>

  <dependencies>
    <dependency>
      <groupId>dev.sightline</groupId>
      <artifactId>config</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.sightline</groupId>
      <artifactId>planner-rrt</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.sightline</groupId>
      <artifactId>cbf-constraints</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
      <version>7.0.0</version>
    </dependency>
    <!-- Newer than the one Guice asks for, which draws warnings from Java 24 on. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <version>33.8.0-jre</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The long search for a mission that breaks the guarantee; docs/safety.md has the command. -->
    <profile>
      <id>falsify</id>
      <properties>
        <missions>100000</missions>
        <round>0</round>
        <!-- Which rounds have heights and a depth camera: none, some or all. -->
        <heights>some</heights>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <commandlineArgs>-XX:+UseParallelGC -classpath %classpath dev.sightline.falsifier.Falsifier ${missions} ${round} ${heights}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
