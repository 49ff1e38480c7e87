package org.subascent.io.table;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Opens a JSON file in any encoding, and names its faults by line and column. */
public final class JsonFile {
    private JsonFile() {}

    /**
     * Reads a file, which may have comments and trailing commas.
     *
     * @param kind what the file should be, such as "a problem file"
     */
    public static <T> T read(
            Source source, String kind, int mostChars, Consumer<String> warnings, Function<JsonParser, T> reader) {
        JsonFactory factory = JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(Limits.JSON_DEPTH)
                        .maxDocumentLength(mostChars)
                        .build())
                .build();
        try (Reader text = TextDecoder.open(source, null, warnings);
                JsonParser parser = factory.createParser(ObjectReadContext.empty(), text)) {
            T value = reader.apply(parser);
            if (parser.nextToken() != null) {
                throw new InputException(place(source, parser.currentTokenLocation()) + ": text follows the closing }");
            }
            return value;
        } catch (StreamConstraintsException e) {
            throw new InputException(
                    source.name() + ": too large for " + kind + ", which may have "
                            + Messages.count(mostChars, "character") + " and " + Limits.JSON_DEPTH + " levels",
                    e);
        } catch (JacksonException e) {
            throw e.getCause() instanceof IOException cause ? source.unreadable(cause) : malformed(source, e);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private static InputException malformed(Source source, JacksonException e) {
        String reason = e.getOriginalMessage().replaceAll("(?s)\\s*\\((start marker|for \\w+ starting) at .*", "");
        String hint = reason.contains("escape") ? "; write a path with / or with \\\\" : "";
        return new InputException(
                place(source, e.getLocation()) + ": not valid JSON: "
                        + reason.replaceAll("(?s)(: enable |: maybe a ).*", "") + hint,
                e);
    }

    public static String place(Source source, @Nullable TokenStreamLocation location) {
        return location == null
                ? source.name()
                : source.name() + ", line " + location.getLineNr() + ", column " + location.getColumnNr();
    }
}
