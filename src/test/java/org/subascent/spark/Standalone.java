package org.subascent.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.subascent.testing.Await;

/** A real master and its workers on loopback, each a JVM that has Spark's jars and none of subascent's. */
final class Standalone implements AutoCloseable {
    private static final String SOLVERS_OWN = "(jocl|jna|ejml|jspecify|aparapi|bcel).*";

    private final Path home;
    private final int port;
    private final List<Process> daemons = new ArrayList<>();

    Standalone(Path home) throws Exception {
        this.home = home;
        Path jars = Files.createDirectory(home.resolve("jars"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (entry.endsWith(".jar")
                    && !Path.of(entry).getFileName().toString().matches(SOLVERS_OWN)) {
                Files.createSymbolicLink(jars.resolve(Path.of(entry).getFileName()), Path.of(entry));
            }
        }
        Files.createFile(home.resolve("RELEASE"));
        port = freePort();
        start("master", "master.Master", "--port", Integer.toString(port));
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    String url() {
        return "spark://127.0.0.1:" + port;
    }

    void awaitMaster() throws Exception {
        Await.until(() -> {
            String log = Files.readString(home.resolve("master.log"));
            assertThat(daemons.get(0).isAlive()).as(log).isTrue();
            return log.contains("ALIVE");
        });
    }

    Process startWorker() throws IOException {
        String name = "worker" + daemons.size();
        return start(
                name,
                "worker.Worker",
                "--cores",
                "1",
                "--memory",
                "1g",
                "--work-dir",
                home.resolve(name).toString(),
                url());
    }

    private Process start(String name, String type, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + home,
                "-Dspark.master.rest.enabled=false",
                "-cp",
                home.resolve("jars") + File.separator + "*",
                "org.apache.spark.deploy." + type,
                "--host",
                "127.0.0.1",
                "--webui-port",
                "0"));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(home.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", "2.13", "SPARK_LOCAL_IP", "127.0.0.1"));
        Process daemon = builder.start();
        daemons.add(daemon);
        return daemon;
    }

    /** As a power cut would: the daemon and its executors at once. */
    static void kill(Process daemon) {
        List<ProcessHandle> all = Stream.concat(Stream.of(daemon.toHandle()), daemon.descendants())
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        daemon.onExit().join();
    }

    @Override
    public void close() {
        daemons.forEach(Standalone::kill);
    }
}
