<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.blz</groupId>
    <artifactId>blz-activities</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>blz-sources</artifactId>
  <description>Folders, git repositories, packages and manifests</description>

  <dependencies>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-subprocess</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-fetch</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-convert</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-model</artifactId>
      <version>${maven.model.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jgit</groupId>
      <artifactId>org.eclipse.jgit</artifactId>
      <version>7.8.1.202611041320-r</version>
    </dependency>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
