<?xml version="1.0" encoding="UTF-8"?>
<!-- What `npm pack` would make: a gzipped tar with everything in the folder "package". -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>npm</id>
  <formats>
    <format>tgz</format>
  </formats>
  <baseDirectory>package</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>${site}/lapwing</directory>
      <outputDirectory>.</outputDirectory>
      <fileMode>644</fileMode>
      <!-- Files alone: the registry refuses a tarball that has entries for folders. -->
      <includes>
        <include>**/*.*</include>
        <include>NOTICE</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>../../LICENSE</source>
      <fileMode>644</fileMode>
    </file>
    <file>
      <source>../../docs/web.md</source>
      <destName>README.md</destName>
      <fileMode>644</fileMode>
    </file>
  </files>
</assembly>
