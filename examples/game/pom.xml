<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lapwing</groupId>
    <artifactId>lapwing-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>lapwing-example-game</artifactId>
  <name>Lapwing's example game</name>
  <description>A small libGDX game for the desktop and the browser, whose music changes with the play</description>

  <properties>
    <unpublished>true</unpublished>
    <maven.install.skip>true</maven.install.skip>
    <!-- On the desktop, the game quits after so many seconds, unless this is 0. -->
    <seconds>0</seconds>
  </properties>

  <dependencies>
    <!-- The game itself. -->
    <dependency>
      <groupId>com.badlogicgames.gdx</groupId>
      <artifactId>gdx</artifactId>
      <version>${gdx.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.lapwing</groupId>
      <artifactId>lapwing-gdx</artifactId>
      <version>${project.version}</version>
    </dependency>

    <!-- The desktop. -->
    <dependency>
      <groupId>com.badlogicgames.gdx</groupId>
      <artifactId>gdx-backend-lwjgl3</artifactId>
      <version>${gdx.version}</version>
    </dependency>
    <dependency>
      <groupId>com.badlogicgames.gdx</groupId>
      <artifactId>gdx-platform</artifactId>
      <version>${gdx.version}</version>
      <classifier>natives-desktop</classifier>
    </dependency>
    <dependency>
      <groupId>dev.lapwing</groupId>
      <artifactId>lapwing-gdx-lwjgl3</artifactId>
      <version>${project.version}</version>
    </dependency>

    <!-- The browser. -->
    <dependency>
      <groupId>com.github.xpenatan.gdx-teavm</groupId>
      <artifactId>backend-web</artifactId>
      <version>1.5.2</version>
      <exclusions>
        <!-- The build cannot get it from Maven Central, so two empty classes under com/github take its place. -->
        <exclusion>
          <groupId>com.github.xpenatan</groupId>
          <artifactId>jMultiplatform</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.lapwing</groupId>
      <artifactId>lapwing-gdx-teavm</artifactId>
      <version>${project.version}</version>
    </dependency>

    <!-- The composer, which writes WAV files. -->
    <dependency>
      <groupId>dev.lapwing</groupId>
      <artifactId>codec-io</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <!-- For ./play: composes the audio, encodes it, and runs the Main of the package that -Dplay names. -->
    <profile>
      <id>play</id>
      <activation>
        <property>
          <name>play</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>compose</id>
                <phase>process-classes</phase>
                <goals>
                  <goal>java</goal>
                </goals>
                <configuration>
                  <mainClass>dev.lapwing.example.composer.Composer</mainClass>
                  <arguments>
                    <argument>${project.build.directory}/masters</argument>
                  </arguments>
                </configuration>
              </execution>
              <execution>
                <id>play</id>
                <phase>process-test-resources</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <workingDirectory>${project.build.directory}/assets</workingDirectory>
                  <arguments>
                    <!-- macOS needs the second option, and other systems do not know it. -->
                    <argument>-XX:+IgnoreUnrecognizedVMOptions</argument>
                    <argument>-XstartOnFirstThread</argument>
                    <argument>-Dseconds=${seconds}</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>dev.lapwing.example.${play}.Main</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>dev.lapwing</groupId>
            <artifactId>lapwing-maven-plugin</artifactId>
            <version>${project.version}</version>
            <executions>
              <execution>
                <phase>generate-test-resources</phase>
                <goals>
                  <goal>encode</goal>
                </goals>
              </execution>
            </executions>
            <configuration>
              <sourceDirectory>${project.build.directory}/masters</sourceDirectory>
              <outputDirectory>${project.build.directory}/assets</outputDirectory>
              <rules>
                <rule>
                  <files>{calm,drums,chase}.wav</files>
                  <repeats>true</repeats>
                </rule>
              </rules>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
