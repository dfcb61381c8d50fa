<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.blz</groupId>
    <artifactId>blz-cli</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>blz-web-app</artifactId>
  <description>The library in a browser: the server behind blz web, and its page</description>

  <properties>
    <commonmark.version>0.33.0</commonmark.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-services</artifactId>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark</artifactId>
      <version>${commonmark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-gfm-strikethrough</artifactId>
      <version>${commonmark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-gfm-tables</artifactId>
      <version>${commonmark.version}</version>
    </dependency>
    <!-- StaticFiles names this version too. -->
    <dependency>
      <groupId>org.webjars</groupId>
      <artifactId>highlightjs</artifactId>
      <version>11.11.1</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
