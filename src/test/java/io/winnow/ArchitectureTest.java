package io.winnow;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.winnow.cli.Main;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Holds the layout that docs/architecture.md describes. */
class ArchitectureTest {
    private static final List<String> TOP_DOWN =
            List.of("cli", "http", "mcp", "view", "cluster", "store", "session", "input", "core");
    private static final String MODEL = "io.winnow.core.model";
    private static final String TEXT = "io.winnow.core.text..";

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void everyClassIsInALayer() {
        classes().should().resideInAnyPackage(packages(TOP_DOWN)).check(PRODUCT);
    }

    @Test
    void aLayerUsesOnlyThoseBelowIt() {
        for (int layer = 1; layer < TOP_DOWN.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(List.of(TOP_DOWN.get(layer))))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(TOP_DOWN.subList(0, layer)))
                    .allowEmptyShould(true)
                    .check(PRODUCT);
        }
    }

    /** A line's model and its reader need each other. */
    @ParameterizedTest
    @FieldSource("TOP_DOWN")
    void theRoomsOfALayerHaveNoCycles(String layer) {
        slices().matching("io.winnow." + layer + ".(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAnyPackage(MODEL), resideInAnyPackage(TEXT))
                .allowEmptyShould(true)
                .check(PRODUCT);
    }

    @Test
    void whatTheCommandsUseNeedsNoServer() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("mcp", "view", "input")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "jakarta..", "io.winnow.session.live..")
                .check(PRODUCT);
    }

    /** One room loads the reader's tables from the jar. */
    @Test
    void theCoreNeedsOnlyPlainJavaAndEjml() {
        classes()
                .that()
                .resideInAPackage("io.winnow.core..")
                .and()
                .resideOutsideOfPackage("io.winnow.core.text.data")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.winnow.core..",
                        "java.lang..",
                        "java.text..",
                        "java.nio",
                        "java.nio.charset",
                        "java.util..",
                        "java.time..",
                        "java.math..",
                        "org.ejml..",
                        "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void theServiceUsesTheCoreAsAnyLibraryUserDoes() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.winnow.core..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("io.winnow.core.*..").and(not(resideInAnyPackage(MODEL, TEXT))))
                .check(PRODUCT);
    }

    @Test
    void onlyReadersAndViewsShareTheCoresReaderOfLines() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(List.of("core", "input", "view")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(TEXT)
                .check(PRODUCT);
    }

    @Test
    void onlyTheClusterKnowsKafka() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.winnow.cluster..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka..")
                .check(PRODUCT);
    }

    @Test
    void nothingUsesJavaSerialization() {
        noClasses()
                .should()
                .dependOnClassesThat(type(ObjectInputStream.class).or(type(ObjectOutputStream.class)))
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
                .isNotEmpty()
                .allMatch(found -> found.isAnnotatedWith(NullMarked.class));
    }

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "io.winnow." + layer + "..").toArray(String[]::new);
    }
}
