package dev.blz.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import java.time.Clock;
import java.time.Instant;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  @Test
  void nothingPointsBack() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("cli")
        .definedBy("dev.blz.cli..")
        .layer("worker")
        .definedBy("dev.blz.worker..")
        .layer("activities")
        .definedBy("dev.blz.activities..")
        .layer("workflows")
        .definedBy("dev.blz.workflows..")
        .layer("library")
        .definedBy("dev.blz.library..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("worker")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("activities")
        .mayOnlyBeAccessedByLayers("cli", "worker")
        .whereLayer("workflows")
        .mayNotAccessAnyLayer()
        .whereLayer("library")
        .mayNotAccessAnyLayer()
        .check(ProductClasses.ALL);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.blz.(**)").should().beFreeOfCycles().check(ProductClasses.ALL);
  }

  @Test
  void packagesAreNamedForWhatTheyDo() {
    noClasses()
        .should()
        .resideInAnyPackage("..util..", "..utils..", "..common..", "..impl..")
        .check(ProductClasses.ALL);
  }

  @Test
  void workflowsAreDeterministic() {
    noClasses()
        .that()
        .resideInAPackage("dev.blz.workflows..")
        .should()
        .accessClassesThat()
        .resideInAnyPackage("java.io..", "java.nio..", "java.net..", "java.util.concurrent..")
        .orShould()
        .accessClassesThat()
        .belongToAnyOf(System.class, Thread.class, Random.class, UUID.class, Clock.class)
        .orShould()
        .callMethod(Instant.class, "now")
        .check(ProductClasses.ALL);
  }

  @Test
  void theLibraryKnowsNeitherTemporalNorTheNetwork() {
    noClasses()
        .that()
        .resideInAPackage("dev.blz.library..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(io\\.temporal|io\\.grpc|okhttp3|java\\.net\\.http|javax\\.net)\\..*"
                + "|java\\..*(Socket|SocketChannel|URLConnection|InetAddress|\\.URL)")
        .check(ProductClasses.ALL);
  }

  @Test
  void commandsReachTemporalOnlyThroughTheWorker() {
    noClasses()
        .that()
        .resideInAPackage("dev.blz.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.temporal..", "io.grpc..")
        .check(ProductClasses.ALL);
  }

  @Test
  void readingCommandsNeedOnlyTheJarsThatTheLauncherGivesThem() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.blz.cli.commands.reading..", "dev.blz.cli.commands.shell..")
        .should()
        .transitivelyDependOnClassesThat()
        .resideOutsideOfPackages(
            "java..",
            "javax..",
            "dev.blz..",
            "com.fasterxml.jackson..",
            "com.github.difflib..",
            "org.apache.lucene..",
            "org.jspecify..",
            "org.slf4j..",
            "org.tartarus..",
            "picocli..")
        .because("cli/commands/src/assembly/jars.xml puts only those in lib/reading")
        .check(ProductClasses.ALL);
  }

  @Test
  void commandsThatMayRunInTheWorkerUseOnlyTheirCallersStreamsAndEnvironment() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.blz.cli.commands.reading..", "dev.blz.library..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .accessField(System.class, "in")
        .orShould()
        .callMethod(System.class, "getenv")
        .orShould()
        .callMethod(System.class, "getenv", String.class)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(ProductClasses.ALL);
  }
}
