<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- Gradle builds the plugin. This file only puts its sources under the checks of -Plint. -->
  <parent>
    <groupId>dev.lapwing</groupId>
    <artifactId>lapwing-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>gradle-plugin-lint</artifactId>
  <packaging>${lint.packaging}</packaging>

  <properties>
    <unpublished>true</unpublished>
    <lint.packaging>pom</lint.packaging>
  </properties>

  <profiles>
    <!-- Given the jar of Gradle's API, as by .ci/plugins, the checks of the compiler run instead. -->
    <profile>
      <id>compile</id>
      <activation>
        <property>
          <name>gradle.api</name>
        </property>
      </activation>
      <properties>
        <lint.packaging>jar</lint.packaging>
        <spotless.check.skip>true</spotless.check.skip>
        <checkstyle.skip>true</checkstyle.skip>
      </properties>
      <dependencies>
        <dependency>
          <groupId>dev.lapwing</groupId>
          <artifactId>codec-batch</artifactId>
        </dependency>
        <dependency>
          <groupId>org.gradle</groupId>
          <artifactId>gradle-api</artifactId>
          <version>0</version>
          <scope>system</scope>
          <systemPath>${gradle.api}</systemPath>
        </dependency>
        <dependency>
          <groupId>org.apache.groovy</groupId>
          <artifactId>groovy</artifactId>
          <version>4.0.29</version>
          <scope>provided</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
