<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.blz</groupId>
    <artifactId>blz</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>blz-cli</artifactId>
  <packaging>pom</packaging>
  <description>The commands, the MCP server, the web page and the services that they share</description>

  <modules>
    <module>services</module>
    <module>mcp</module>
    <module>web</module>
    <module>commands</module>
  </modules>
</project>
