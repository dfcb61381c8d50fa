<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.blz</groupId>
    <artifactId>blz-cli</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>blz-mcp</artifactId>
  <description>The MCP server and its tools</description>

  <dependencies>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-services</artifactId>
    </dependency>
    <dependency>
      <groupId>io.modelcontextprotocol.sdk</groupId>
      <artifactId>mcp-core</artifactId>
      <version>2.2.0</version>
    </dependency>
    <dependency>
      <groupId>io.modelcontextprotocol.sdk</groupId>
      <artifactId>mcp-json-jackson2</artifactId>
      <version>2.2.0</version>
    </dependency>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
