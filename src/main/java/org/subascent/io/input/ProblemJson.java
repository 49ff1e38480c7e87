package org.subascent.io.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.subascent.io.table.InputException;
import org.subascent.io.table.JsonFile;
import org.subascent.io.table.Limits;
import org.subascent.io.table.Messages;
import org.subascent.io.table.Setting;
import org.subascent.io.table.Source;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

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
        return JsonFile.read(
                source,
                "a problem file",
                Limits.JSON_CHARS,
                warnings,
                parser -> new ProblemJson(source, parser).readDocument());
    }

    private Settings readDocument() {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw new InputException(source.name() + ": a problem file is a JSON object, such as "
                    + "{\"budget\": 500, \"items\": \"items.csv\"}");
        }
        readObject("");
        return settings;
    }

    private void readObject(String prefix) {
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String key = prefix + parser.currentName();
            String origin = JsonFile.place(source, parser.currentTokenLocation()) + " (" + Messages.shorten(key) + ")";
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
                settings.addOnce(key, setting);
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
}
