package org.subascent.io;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads the keys of a problem.json. */
final class ProblemJson {
    private final Source source;
    private final JsonParser parser;
    private final Settings settings = new Settings();

    private ProblemJson(Source source, JsonParser parser) {
        this.source = source;
        this.parser = parser;
    }

    static Settings read(Source source, Consumer<String> warnings) {
        JsonFactory factory = JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(Limits.JSON_DEPTH)
                        .maxDocumentLength(Limits.JSON_CHARS)
                        .build())
                .build();
        try (Reader text = TextDecoder.open(source, null, warnings);
                JsonParser parser = factory.createParser(ObjectReadContext.empty(), text)) {
            return new ProblemJson(source, parser).readDocument();
        } catch (StreamConstraintsException e) {
            throw new InputException(
                    source.name() + ": too large for a problem file, which may have "
                            + Wording.count(Limits.JSON_CHARS, "character") + " and " + Limits.JSON_DEPTH + " levels",
                    e);
        } catch (JacksonException e) {
            throw e.getCause() instanceof IOException cause ? source.unreadable(cause) : malformed(source, e);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private Settings readDocument() {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw new InputException(source.name() + ": a problem file is a JSON object, such as "
                    + "{\"budget\": 500, \"items\": \"items.csv\"}");
        }
        readObject("");
        if (parser.nextToken() != null) {
            throw new InputException(place(source, parser.currentTokenLocation()) + ": text follows the closing }");
        }
        return settings;
    }

    private void readObject(String prefix) {
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String key = prefix + parser.currentName();
            String origin = place(source, parser.currentTokenLocation()) + " (" + Wording.shorten(key) + ")";
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                readObject(key + ".");
            } else if (token != JsonToken.VALUE_NULL) {
                String text = token == JsonToken.START_ARRAY ? readList(key, origin) : parser.getString();
                Setting setting = new Setting(text, origin, source.path());
                if (key.equals("version")) {
                    // At once, since a later version's other keys would be reported as unknown.
                    ProblemLoader.requireKnownVersion(setting);
                }
                if (!settings.add(key, setting)) {
                    throw setting.fault("this key is given twice");
                }
            }
        }
    }

    /** R's jsonlite writes every single value as a list of one. */
    private String readList(String key, String origin) {
        List<String> values = new ArrayList<>();
        while (parser.nextToken().isScalarValue()) {
            values.add(parser.getString());
        }
        if (parser.currentToken() != JsonToken.END_ARRAY
                || (values.size() != 1 && !key.equalsIgnoreCase("featureColumns"))) {
            throw new InputException(origin + ": needs one value, not a list; a table goes in a file of its own");
        }
        return String.join(",", values);
    }

    private static InputException malformed(Source source, JacksonException e) {
        String reason = e.getOriginalMessage().replaceAll("(?s)\\s*\\((start marker|for \\w+ starting) at .*", "");
        String hint = reason.contains("escape") ? "; write a path with / or with \\\\" : "";
        return new InputException(
                place(source, e.getLocation()) + ": not valid JSON: "
                        + reason.replaceAll("(?s)(: enable |: maybe a ).*", "") + hint,
                e);
    }

    private static String place(Source source, @Nullable TokenStreamLocation location) {
        return location == null
                ? source.name()
                : source.name() + ", line " + location.getLineNr() + ", column " + location.getColumnNr();
    }
}
