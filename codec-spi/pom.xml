<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lapwing</groupId>
    <artifactId>lapwing-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>codec-spi</artifactId>
  <name>Lapwing for Java Sound</name>
  <description>Java Sound providers that read, write and convert Lapwing audio</description>

  <dependencies>
    <dependency>
      <groupId>dev.lapwing</groupId>
      <artifactId>codec-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.lapwing</groupId>
      <artifactId>test-vectors</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
