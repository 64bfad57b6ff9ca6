package dev.sightline;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sightline.scenario.Scenario;
import dev.sightline.scenario.StackSpec;
import dev.sightline.scenario.WorldBlock;
import dev.sightline.sim.Audit;
import dev.sightline.sim.BaseErrors;
import dev.sightline.sim.SimulatedBackends;
import dev.sightline.sim.Simulation;
import dev.sightline.world.Mover;
import dev.sightline.world.Obstacle;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/api/testing/"))
            .importPackages("dev.sightline");

    private static final DescribedPredicate<JavaClass> OURS = resideInAPackage("dev.sightline..");
    private static final DescribedPredicate<JavaClass> API = in("api");
    private static final DescribedPredicate<JavaClass> PLANNER = in("planner");
    private static final DescribedPredicate<JavaClass> CONSTRAINTS = in("constraints");
    private static final DescribedPredicate<JavaClass> CONTROLLERS = in("control", "navigator");
    private static final DescribedPredicate<JavaClass> PERCEPTION = in("perception");
    private static final DescribedPredicate<JavaClass> ROVER = in("rover");
    private static final DescribedPredicate<JavaClass> SIM = in("sim");
    private static final DescribedPredicate<JavaClass> CONFIG =
            in("input", "settings", "world", "scenario", "reference");
    private static final DescribedPredicate<JavaClass> RUNTIME = in("assembly", "mission", "embed", "masks");
    private static final DescribedPredicate<JavaClass> REPORT = in("report", "output", "serve");
    private static final DescribedPredicate<JavaClass> CAMPAIGN = in("campaign", "soak");
    private static final DescribedPredicate<JavaClass> EMULATOR = in("emulator");
    private static final DescribedPredicate<JavaClass> DOCTOR = in("doctor");
    private static final DescribedPredicate<JavaClass> CLI = in("cli").or(resideInAPackage("dev.sightline"));

    private static final List<DescribedPredicate<JavaClass>> MODULES = List.of(
            API,
            PLANNER,
            CONSTRAINTS,
            CONTROLLERS,
            PERCEPTION,
            ROVER,
            SIM,
            CONFIG,
            RUNTIME,
            REPORT,
            CAMPAIGN,
            EMULATOR,
            DOCTOR,
            CLI);

    private static DescribedPredicate<JavaClass> in(String... packages) {
        return resideInAnyPackage(Arrays.stream(packages)
                .map(name -> "dev.sightline." + name + "..")
                .toArray(String[]::new));
    }

    private static void usesOnly(DescribedPredicate<JavaClass> module, DescribedPredicate<JavaClass> allowed) {
        noClasses()
                .that(module)
                .should()
                .dependOnClassesThat(OURS.and(not(module.or(allowed))))
                .check(PRODUCT);
    }

    @Test
    void theApiNeedsOnlyTheJdk() {
        classes()
                .that(API)
                .should()
                .onlyDependOnClassesThat(API.or(resideInAnyPackage("java..", "org.jspecify..")))
                .check(PRODUCT);
    }

    @Test
    void implementationsKnowOnlyTheApi() {
        List.of(PLANNER, CONSTRAINTS, CONTROLLERS, PERCEPTION).forEach(module -> usesOnly(module, API));
        usesOnly(ROVER, API.or(PERCEPTION));
        usesOnly(SIM, API.or(in("perception.geometry")).or(in("perception.depth")));
    }

    /** None of them may name a planner, a controller, a constraint or a link: those come only as plugins. */
    @Test
    void theDistributionsModulesBuildOnEachOtherInOrder() {
        DescribedPredicate<JavaClass> core = API.or(PERCEPTION)
                .or(in("navigator"))
                .or(JavaClass.Predicates.belongToAnyOf(
                        Simulation.class, Audit.class, SimulatedBackends.class, BaseErrors.class));
        DescribedPredicate<JavaClass> upToReport = core.or(CONFIG).or(RUNTIME).or(REPORT);
        usesOnly(CONFIG, core);
        usesOnly(RUNTIME, core.or(CONFIG));
        List.of(REPORT, CAMPAIGN, EMULATOR).forEach(module -> usesOnly(module, upToReport));
        usesOnly(DOCTOR, core.or(CONFIG).or(RUNTIME));
        usesOnly(CLI, upToReport.or(CAMPAIGN).or(EMULATOR).or(DOCTOR));
    }

    @Test
    void everyClassBelongsToAModuleOfTheTable() {
        assertThat(PRODUCT).allMatch(type -> MODULES.stream().anyMatch(module -> module.test(type)));
    }

    @Test
    void noClassNameIsUsedTwice() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void guiceStaysInTheAssembly() {
        noClasses()
                .that(not(in("assembly")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.google.inject..")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    /** With the layering above, this leaves no part of the stack a way to the hidden world but its sensor. */
    @Test
    void theHiddenWorldGoesOnlyFromTheFileToTheSimulator() {
        methods()
                .that()
                .areDeclaredIn(Simulation.class)
                .and()
                .haveNameMatching("populate|addMovers")
                .should()
                .onlyBeCalled()
                .byClassesThat()
                .belongToAnyOf(Scenario.class)
                .check(PRODUCT);
        noClasses()
                .that(in("assembly"))
                .should()
                .dependOnClassesThat(
                        in("scenario", "world", "sim").and(not(JavaClass.Predicates.belongToAnyOf(StackSpec.class))))
                .check(PRODUCT);
        noClasses()
                .that(not(in("scenario", "world", "reference")))
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(WorldBlock.class, Obstacle.class, Mover.class)
                .check(PRODUCT);
        assertThat(Scenario.class.getMethods())
                .filteredOn(
                        method -> method.getGenericReturnType().getTypeName().contains(".geometry."))
                .extracting(Method::getName)
                .containsExactly("known");
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
                .allMatch(pack -> pack.isAnnotatedWith(NullMarked.class));
    }
}
