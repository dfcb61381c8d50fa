<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.blz</groupId>
    <artifactId>blz</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>blz-activities</artifactId>
  <packaging>pom</packaging>
  <description>Everything that turns a source into pages</description>

  <modules>
    <module>web</module>
    <module>subprocess</module>
    <module>fetch</module>
    <module>convert</module>
    <module>extract</module>
    <module>discovery</module>
    <module>sources</module>
    <module>projects</module>
    <module>embedding</module>
    <module>crawl</module>
  </modules>
</project>
