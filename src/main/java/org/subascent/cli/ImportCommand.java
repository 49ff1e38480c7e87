package org.subascent.cli;

import picocli.CommandLine.Command;

@Command(
        name = "import",
        description = "Turn another tool's export into a problem.",
        synopsisSubcommandLabel = "TOOL",
        commandListHeading = "%nTools:%n")
final class ImportCommand {}
