<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.blz</groupId>
    <artifactId>blz-cli</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>blz-services</artifactId>
  <description>The use cases that the commands and the MCP tools share</description>

  <dependencies>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-worker</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-projects</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-toml</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
