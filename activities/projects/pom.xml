<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.blz</groupId>
    <artifactId>blz-activities</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>blz-projects</artifactId>
  <description>A project's dependencies and their versions, from its manifests and lock files</description>

  <dependencies>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-sources</artifactId>
    </dependency>
    <!-- The builder is wired by its factory, so it needs no injection framework. -->
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-model-builder</artifactId>
      <version>${maven.model.version}</version>
      <exclusions>
        <exclusion>
          <groupId>org.eclipse.sisu</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.ow2.asm</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.blz</groupId>
      <artifactId>blz-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
