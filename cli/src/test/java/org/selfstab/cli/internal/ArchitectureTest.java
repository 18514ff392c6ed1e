package org.selfstab.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of the whole product's shape. They are tested here because this module sees all the others. */
class ArchitectureTest {
    private static JavaClasses product;

    @BeforeAll
    static void importProduct() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        product = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.selfstab");
    }

    @AfterAll
    static void release() {
        product = null;
    }

    @Test
    void moduleArrowsPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("common")
                .definedBy("org.selfstab.internal", "org.selfstab.internal.memory")
                .layer("graph-io")
                .definedBy("org.selfstab.graph..", "org.selfstab.internal.limits", "org.selfstab.internal.io")
                .layer("state-store")
                .definedBy("org.selfstab.store..")
                .layer("schedulers")
                .definedBy("org.selfstab.scheduler..")
                .layer("engine-core")
                .definedBy("org.selfstab.engine..", "org.selfstab.protocol..")
                .layer("compiler")
                .definedBy("org.selfstab.compiler..")
                .layer("checker")
                .definedBy("org.selfstab.check..", "org.selfstab.prove..", "org.selfstab.trace..")
                .layer("protocols")
                .definedBy("org.selfstab", "org.selfstab.protocols..", "org.selfstab.run.internal")
                .layer("experiments")
                .definedBy("org.selfstab.experiments..")
                .layer("pages")
                .definedBy("org.selfstab.pages..")
                .layer("cli")
                .definedBy("org.selfstab.cli.internal..")
                .whereLayer("common")
                .mayNotAccessAnyLayer()
                .whereLayer("graph-io")
                .mayOnlyAccessLayers("common")
                .whereLayer("state-store")
                .mayOnlyAccessLayers("common")
                .whereLayer("schedulers")
                .mayOnlyAccessLayers("common", "graph-io")
                .whereLayer("engine-core")
                .mayOnlyAccessLayers("common", "graph-io", "state-store", "schedulers")
                .whereLayer("compiler")
                .mayOnlyBeAccessedByLayers("checker", "protocols", "experiments", "pages", "cli")
                .whereLayer("checker")
                .mayOnlyBeAccessedByLayers("protocols", "experiments", "pages", "cli")
                .whereLayer("experiments")
                .mayOnlyBeAccessedByLayers("pages", "cli")
                .whereLayer("pages")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(product);
    }

    @Test
    void sharedUtilitiesKnowNoGraphInternals() {
        noClasses()
                .that()
                .resideInAPackage("org.selfstab.internal..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.selfstab.graph.internal..")
                .check(product);
    }

    @Test
    void aProtocolKnowsNoMemoryThreadOrScheduler() {
        noClasses()
                .that()
                .resideInAPackage("org.selfstab.protocols.internal..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.selfstab.internal.memory",
                        "org.selfstab.store.internal..",
                        "org.selfstab.engine..",
                        "org.selfstab.scheduler",
                        "java.util.concurrent..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, ThreadLocal.class)
                .check(product);
    }

    @Test
    void onePackageNamesChronicle() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.selfstab.internal.memory")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("net.openhft..")
                .check(product);
    }

    @Test
    void theLibraryPrintsNothing() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.selfstab.cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(product);
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        List<JavaClass> api = product.stream().filter(ArchitectureTest::isApi).toList();
        assertTrue(api.stream().anyMatch(type -> type.getSimpleName().equals("Simulation")));
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : api) {
            Stream.<JavaType>concat(type.getSuperclass().stream(), type.getInterfaces().stream())
                    .forEach(parent -> addLeaks(type.getName(), parent.getAllInvolvedRawTypes(), leaks));
            for (JavaMember member : type.getMembers()) {
                if (isVisible(member)) {
                    addLeaks(member.getFullName(), member.getAllInvolvedRawTypes(), leaks);
                }
            }
        }
        assertEquals(List.of(), leaks);
    }

    @Test
    void noTwoPublicTypesShareAName() {
        Set<String> names = new HashSet<>();
        assertEquals(
                List.of(),
                product.stream()
                        .filter(type -> type.isTopLevelClass() && isVisible(type))
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !names.add(name))
                        .toList());
    }

    /** Other libraries' types count too, since they would tie the API to those libraries. JGraphT has an adapter. */
    private static void addLeaks(String owner, Collection<JavaClass> named, List<String> leaks) {
        for (JavaClass type : named) {
            boolean standard = type.isPrimitive() || type.getName().matches("(java|org\\.jgrapht)\\..*");
            if (!standard && !isApi(type)) {
                leaks.add(owner + " names " + type.getName());
            }
        }
    }

    private static boolean isApi(JavaClass type) {
        return type.getName().startsWith("org.selfstab.")
                && !type.getName().contains(".internal.")
                && isVisible(type)
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    private static boolean isVisible(HasModifiers element) {
        return element.getModifiers().contains(JavaModifier.PUBLIC)
                || element.getModifiers().contains(JavaModifier.PROTECTED);
    }
}
