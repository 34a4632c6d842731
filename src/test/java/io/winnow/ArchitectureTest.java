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
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the layout that docs/architecture.md describes. */
class ArchitectureTest {
    private static final List<String> TOP_DOWN = List.of("cli", "http", "cluster", "store", "session", "input", "core");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.winnow");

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
                    .check(PRODUCT);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ':', textBlock = """
        http:    route forward events digest view security body reply
        session: live format . ingest config
        input:   split . item otlp lines log npy table json time record bytes schema fault
        """)
    void aRoomUsesOnlyThoseAfterIt(String layer, String order) {
        List<String> rooms = Stream.of(order.split(" "))
                .map(room -> "io.winnow." + layer + (room.equals(".") ? "" : "." + room))
                .toList();
        for (int room = 1; room < rooms.size(); room++) {
            noClasses()
                    .that()
                    .resideInAPackage(rooms.get(room))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(rooms.subList(0, room).toArray(String[]::new))
                    .allowEmptyShould(true)
                    .check(PRODUCT);
        }
        classes()
                .that()
                .resideInAPackage("io.winnow." + layer + ".*..")
                .should()
                .resideInAnyPackage(rooms.toArray(String[]::new))
                .check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"core", "cli", "cluster"})
    void theOtherRoomsHaveNoCycles(String layer) {
        slices().matching("io.winnow." + layer + ".(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    /** The released classes of the model cannot move. */
    @Test
    void noPackageIsAHall() {
        Map<String, Long> files = PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        assertThat(files)
                .allSatisfy((name, count) ->
                        assertThat(count).as(name).isLessThanOrEqualTo(name.endsWith("core.model") ? 20 : 15));
    }

    @Test
    void theCoreNeedsOnlyPlainJavaAndEjml() {
        classes()
                .that()
                .resideInAPackage("io.winnow.core..")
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
                .dependOnClassesThat(
                        resideInAnyPackage("io.winnow.core.*..").and(not(resideInAnyPackage("io.winnow.core.model"))))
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
