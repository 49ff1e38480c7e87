package org.subascent.io;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class IoLayeringTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.subascent.io");

    @Test
    void tablesKnowNothingOfProblems() {
        noClasses()
                .that()
                .resideInAPackage("..io.table..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.subascent.problem..", "..io.input..")
                .check(CLASSES);
    }

    @Test
    void outputKnowsNothingOfReading() {
        noClasses()
                .that()
                .resideInAPackage("..io.output..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..io.table..", "..io.input..")
                .check(CLASSES);
    }
}
