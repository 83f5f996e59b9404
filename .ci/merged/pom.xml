<?xml version="1.0" encoding="UTF-8"?>
<!-- A program in one jar with the plugin and two other providers. .ci/java-sound puts the manual's snippets in. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>merged</artifactId>
  <version>1</version>

  <dependencies>
    <dependency>
      <groupId>com.googlecode.soundlibs</groupId>
      <artifactId>mp3spi</artifactId>
      <version>1.9.5.4</version>
    </dependency>
    <dependency>
      <groupId>dev.lapwing</groupId>
      <artifactId>codec-spi</artifactId>
      <version>${lapwing.version}</version>
    </dependency>
    <dependency>
      <groupId>com.googlecode.soundlibs</groupId>
      <artifactId>vorbisspi</artifactId>
      <version>1.0.3.3</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.1</version>
        <!-- SNIPPET xml java-sound.md 1 -->
      </plugin>
    </plugins>
  </build>
</project>
