<?xml version="1.0" encoding="UTF-8"?>
<!-- What the launcher runs in a checkout. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>runtime</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <componentDescriptors>
    <componentDescriptor>jars.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
