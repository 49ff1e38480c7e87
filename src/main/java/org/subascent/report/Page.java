package org.subascent.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;

/** Wraps the report's body with its styles and scripts, under a policy that lets nothing else load or run. */
final class Page {
    private static final String CHART_LIBRARY = "/META-INF/resources/webjars/uplot/1.6.30/";

    private Page() {}

    static void write(String title, Html body, OutputStream out) throws IOException {
        String library = "/*\n" + resource(CHART_LIBRARY + "LICENSE") + "*/\n"
                + resource(CHART_LIBRARY + "dist/uPlot.iife.min.js");
        String script = resource("report.js");
        String page = """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
                style-src 'unsafe-inline'; script-src '%s' '%s'">
                <link rel="icon" href="data:,">
                %s<style>%s
                %s</style>
                </head>
                <body>
                <main>
                %s<noscript><p class="note">The charts need JavaScript.</p></noscript>
                </main>
                <script>%s</script>
                <script>%s</script>
                </body>
                </html>
                """.formatted(
                        digest(library),
                        digest(script),
                        new Html().element("title", title),
                        resource(CHART_LIBRARY + "dist/uPlot.min.css"),
                        resource("report.css"),
                        body,
                        library,
                        script);
        out.write(page.getBytes(UTF_8));
    }

    /** With line ends as a browser reads them, or the digest would not match. */
    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }

    private static String digest(String script) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
            return "sha256-" + Base64.getEncoder().encodeToString(digest);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
