<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.selfstab</groupId>
    <artifactId>selfstab-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>pages</artifactId>
  <description>Pages that show runs, traces and experiments.</description>

  <properties>
    <module.name>org.selfstab.pages</module.name>
    <!-- The tests are brief, so the optimizing JIT compiler would only cost time. -->
    <argLine>-XX:TieredStopAtLevel=1</argLine>
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.selfstab</groupId>
      <artifactId>experiments</artifactId>
    </dependency>
    <!-- The pages inline its one bundled file, which needs none of its modules. Recording.java names the version too. -->
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>d3</artifactId>
      <version>7.9.0</version>
      <scope>runtime</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
