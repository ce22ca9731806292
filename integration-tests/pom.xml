<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dotrank</groupId>
    <artifactId>dotrank</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>integration-tests</artifactId>
  <description>Drives the built program with real analyzers and the shipped model.</description>

  <properties>
    <jmh.version>1.37</jmh.version>
    <!-- Two parts of ./check. A third, "integration", has every other class. -->
    <editor.tests>RealEditors*IT</editor.tests>
    <installer.tests>InstallIT,ClassArchiveIT,LanguageModelIT</installer.tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dotrank</groupId>
      <artifactId>server</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <version>1.5.6</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- A test mostly waits, for one process or for a timeout, and none changes the checkout. -->
          <forkCount>3</forkCount>
          <failIfNoTests>true</failIfNoTests>
          <environmentVariables>
            <DOTRANK_INDEX_CACHE>${project.build.directory}/index-cache</DOTRANK_INDEX_CACHE>
          </environmentVariables>
          <systemPropertyVariables>
            <dotrank.checkout>${project.basedir}/..</dotrank.checkout>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>program</id>
      <properties>
        <failsafe.excludes>${editor.tests},${installer.tests}</failsafe.excludes>
      </properties>
    </profile>
    <profile>
      <id>editors</id>
      <properties>
        <failsafe.includes>${editor.tests}</failsafe.includes>
      </properties>
    </profile>
    <profile>
      <id>installers</id>
      <properties>
        <failsafe.includes>${installer.tests}</failsafe.includes>
      </properties>
    </profile>
    <profile>
      <!-- The script "benchmark" turns this on. -->
      <id>benchmark</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths>
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>${jmh.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <version>3.8.1</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>build-classpath</goal>
                </goals>
                <configuration>
                  <outputFile>${project.build.directory}/classpath</outputFile>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
