<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lapwing</groupId>
    <artifactId>lapwing-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>codec-spi</artifactId>
  <name>Lapwing for Java Sound</name>
  <description>Java Sound providers that read, write and convert Lapwing audio</description>

  <dependencies>
    <dependency>
      <groupId>dev.lapwing</groupId>
      <artifactId>codec-core</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>full</id>
      <activation>
        <property>
          <name>!launcher</name>
        </property>
      </activation>
      <!-- Other people's clients and plugins, to test beside. -->
      <dependencies>
        <dependency>
          <groupId>com.tagtraum</groupId>
          <artifactId>jipes</artifactId>
          <version>0.9.17</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>net.beadsproject</groupId>
          <artifactId>beads</artifactId>
          <version>3.2</version>
          <scope>test</scope>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>com.googlecode.soundlibs</groupId>
          <artifactId>basicplayer</artifactId>
          <version>3.0.0.0</version>
          <scope>test</scope>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>com.googlecode.soundlibs</groupId>
          <artifactId>mp3spi</artifactId>
          <version>1.9.5.4</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>com.googlecode.soundlibs</groupId>
          <artifactId>vorbisspi</artifactId>
          <version>1.0.3.3</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.slf4j</groupId>
          <artifactId>slf4j-nop</artifactId>
          <version>2.0.17</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <argLine>-XX:+UseSerialGC --add-exports=java.desktop/com.sun.media.sound=ALL-UNNAMED</argLine>
              <environmentVariables>
                <ALSA_CONFIG_PATH>${project.basedir}/src/test/resources/null-device.conf</ALSA_CONFIG_PATH>
              </environmentVariables>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-shade-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>shade</goal>
                </goals>
                <configuration>
                  <outputFile>${project.build.directory}/lapwing-spi-all.jar</outputFile>
                  <createDependencyReducedPom>false</createDependencyReducedPom>
                  <filters>
                    <filter>
                      <artifact>*:*</artifact>
                      <excludes>
                        <exclude>module-info.class</exclude>
                        <exclude>META-INF/LICENSE</exclude>
                        <exclude>META-INF/MANIFEST.MF</exclude>
                        <exclude>META-INF/maven/**</exclude>
                      </excludes>
                    </filter>
                  </filters>
                  <transformers>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                      <manifestEntries>
                        <Automatic-Module-Name>dev.lapwing.spi</Automatic-Module-Name>
                        <Implementation-Version>${project.version}</Implementation-Version>
                      </manifestEntries>
                    </transformer>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                      <resource>META-INF/LICENSE</resource>
                      <file>${project.basedir}/../LICENSE</file>
                    </transformer>
                  </transformers>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
