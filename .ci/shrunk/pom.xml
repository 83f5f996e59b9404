<?xml version="1.0" encoding="UTF-8"?>
<!-- The tools of .ci/portable: two shrinkers, and a check of the classes in ${classes}. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>shrunk</artifactId>
  <version>1</version>

  <dependencies>
    <dependency>
      <groupId>com.android.tools</groupId>
      <artifactId>r8</artifactId>
      <version>9.5.29</version>
    </dependency>
    <dependency>
      <groupId>com.guardsquare</groupId>
      <artifactId>proguard-base</artifactId>
      <version>7.7.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>animal-sniffer-maven-plugin</artifactId>
        <version>1.26</version>
        <configuration>
          <outputDirectory>${classes}</outputDirectory>
          <!-- Android 5.0, with the methods that D8 supplies by default. -->
          <signature>
            <groupId>com.toasttab.android</groupId>
            <artifactId>gummy-bears-api-21</artifactId>
            <version>0.12.0</version>
          </signature>
          <!-- D8 turns records into ordinary classes. -->
          <ignores>
            <ignore>java.lang.Record</ignore>
          </ignores>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
