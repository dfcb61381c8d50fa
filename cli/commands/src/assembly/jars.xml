<?xml version="1.0" encoding="UTF-8"?>
<!-- The jars, in the folders from which the launcher makes its class paths. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib/reading</outputDirectory>
      <fileMode>0644</fileMode>
      <includes>
        <include>dev.blz:*</include>
        <include>com.fasterxml.jackson.core:*</include>
        <include>com.fasterxml.jackson.datatype:*</include>
        <include>info.picocli:*</include>
        <include>io.github.java-diff-utils:*</include>
        <include>org.apache.lucene:*</include>
        <include>org.slf4j:*</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>lib/jobs</outputDirectory>
      <fileMode>0644</fileMode>
      <excludes>
        <exclude>dev.blz:*</exclude>
        <exclude>com.fasterxml.jackson.core:*</exclude>
        <exclude>com.fasterxml.jackson.datatype:*</exclude>
        <exclude>info.picocli:*</exclude>
        <exclude>io.github.java-diff-utils:*</exclude>
        <exclude>org.apache.lucene:*</exclude>
        <exclude>org.slf4j:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</component>
