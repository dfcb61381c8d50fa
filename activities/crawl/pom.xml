<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.blz</groupId>
    <artifactId>blz-activities</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>blz-crawl</artifactId>
  <description>The Temporal activities, the ledger, sync and publishing</description>

  <dependencies>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-workflows</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-discovery</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-sources</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-embedding</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
